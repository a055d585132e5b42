import { Vector3 } from 'three';
import type { ForceFieldValues } from '../../kernels/world';
import { SiltError } from '../errors';
import { animatable, type Param } from '../graph/params';
import { rounded } from '../wording';
import { defineNode } from './definition';
import { pointGizmo } from './gizmos';
import { fieldIn, MASK_PARAMS, REGION_INPUT } from './region';
import { centerParam, lengthParam, seedParam } from './shared';

const FORCE = { category: 'World', inputs: REGION_INPUT, output: 'force' } as const;

function strengthParam(help: string): Param & { kind: 'number' } {
  return {
    kind: 'number',
    label: 'Strength',
    help,
    unit: 'm/s²',
    default: 10,
    min: -1e4,
    max: 1e4,
    soft: [-30, 30],
    animatable: true,
  };
}

function aroundCenter({ strength, radius, center, feather }: ForceFieldValues & { radius: number }): ForceFieldValues {
  return { strength, size: radius, center, feather };
}

export const windNode = defineNode({
  ...FORCE,
  type: 'wind',
  label: 'Wind',
  keywords: ['POP Wind', 'POP Drag', 'Air Resistance', 'Force Field'],
  help: 'Moving air that carries material along. With a velocity of zero it is still air, which only slows material down.',
  params: {
    velocity: {
      kind: 'vector',
      label: 'Velocity',
      help: 'The speed and direction of the air.',
      unit: 'm/s',
      default: [3, 0, 0],
      min: -1000,
      max: 1000,
      soft: [-20, 20],
      animatable: true,
    },
    drag: {
      kind: 'number',
      label: 'Drag',
      help: "Air resistance: how quickly material approaches the air's velocity. At 2 it closes about two thirds of the gap in half a second.",
      unit: '1/s',
      default: 2,
      min: 0,
      max: 1e6,
      soft: [0, 20],
      animatable: true,
    },
    ...MASK_PARAMS,
  },
  preview: (_params, { field }, time) => ({ velocity: field?.values.at(time).vector }),
  evaluate: ({ velocity, outside }, { region }, { overTime }) => ({
    value: fieldIn(
      region,
      'wind',
      outside,
      overTime(({ velocity: vector, drag, feather }) => ({ vector, strength: drag, feather })),
    ),
    summary: `${rounded(Math.hypot(...velocity))} m/s`,
  }),
});

export const vortexNode = defineNode({
  ...FORCE,
  type: 'vortex',
  label: 'Vortex',
  keywords: ['POP Axis Force', 'Vortex Force', 'Swirl', 'Force Field'],
  help: 'Swirls material around an axis.',
  params: {
    strength: strengthParam('The acceleration around the axis, at the radius. A negative value swirls the other way.'),
    radius: animatable(lengthParam('Radius', 'The distance from the axis at which the swirl is strongest.', 0.3)),
    center: { ...centerParam, help: 'A point on its axis.' },
    axis: {
      kind: 'vector',
      label: 'Axis',
      help: 'The direction of its axis.',
      default: [0, 1, 0],
      soft: [-1, 1],
      animatable: true,
    },
    ...MASK_PARAMS,
  },
  gizmo: pointGizmo({ position: 'center', axis: 'axis', radius: 'radius' }),
  evaluate({ strength, axis, outside }, { region }, { overTime }) {
    if (Math.hypot(...axis) === 0) throw new SiltError('Its axis has no direction.');
    const values = overTime((now) => ({
      ...aroundCenter(now),
      vector: new Vector3(...now.axis).normalize().toArray(),
    }));
    return {
      value: fieldIn(region, 'vortex', outside, values),
      summary: `${rounded(strength)} m/s²`,
    };
  },
});

export const turbulenceNode = defineNode({
  ...FORCE,
  type: 'turbulence',
  label: 'Turbulence',
  keywords: ['POP Force', 'Curl Noise', 'Force Field'],
  help: 'Stirs material with swirling noise.',
  params: {
    strength: strengthParam('The typical acceleration that the noise gives.'),
    size: animatable(lengthParam('Swirl size', 'The width of one swirl of the noise.', 0.3)),
    frequency: {
      kind: 'number',
      label: 'Frequency',
      help: 'How quickly the pattern changes.',
      unit: 'Hz',
      default: 1,
      min: 0,
      max: 1000,
      soft: [0, 5],
    },
    seed: { ...seedParam, help: 'Another seed gives another pattern.', max: 1000 },
    ...MASK_PARAMS,
  },
  evaluate: ({ strength, outside }, { region }, { overTime }) => ({
    value: fieldIn(
      region,
      'turbulence',
      outside,
      overTime(({ frequency: rate, outside: _, ...values }) => ({ ...values, rate })),
    ),
    summary: `${rounded(strength)} m/s²`,
  }),
});

export const attractorNode = defineNode({
  ...FORCE,
  type: 'attractor',
  label: 'Attractor',
  keywords: ['POP Attract', 'Point Force', 'Repel', 'Force Field'],
  help: 'Pulls material towards a point.',
  params: {
    strength: strengthParam('The acceleration towards the centre. A negative value pushes material away.'),
    radius: animatable(
      lengthParam('Core radius', 'Inside this distance the pull fades, reaching zero at the centre.', 0.1),
    ),
    center: { ...centerParam, help: 'The point that it pulls towards.' },
    ...MASK_PARAMS,
  },
  gizmo: pointGizmo({ position: 'center', radius: 'radius' }),
  evaluate: ({ strength, outside }, { region }, { overTime }) => ({
    value: fieldIn(region, 'attractor', outside, overTime(aroundCenter)),
    summary: `${rounded(strength)} m/s²`,
  }),
});
