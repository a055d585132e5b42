/** What the nodes that act on a region share. */
import type { ForceField, ForceFieldValues } from '../../kernels/world';
import type { Track } from '../animation/track';
import { SiltError } from '../errors';
import type { Shape } from '../geometry/shape';
import type { Force } from '../simulation/inputs';
import { LARGEST } from './shared';

export const REGION_INPUT = { region: { type: 'mesh', label: 'Region', wires: 'optional' } } as const;

export const OUTSIDE_PARAM = {
  kind: 'toggle',
  label: 'Invert region',
  help: 'Acts outside the region instead of inside it.',
  default: false,
} as const;

export const MASK_PARAMS = {
  feather: {
    kind: 'number',
    label: 'Falloff',
    help: 'The distance beyond the edge of the region over which the force fades to zero. With no region wired in, the force acts everywhere.',
    unit: 'm',
    default: 0.05,
    min: 0,
    max: LARGEST,
    soft: [0, 0.5] as [number, number],
    animatable: true,
  },
  outside: OUTSIDE_PARAM,
} as const;

export function fieldIn(
  region: Shape | undefined,
  kind: ForceField['kind'],
  actsOutside: boolean,
  values: Track<ForceFieldValues>,
): Force {
  const primitives = (region?.parts ?? []).map(({ primitive, pose }) => {
    if (!primitive) throw new SiltError('Its region must be made of boxes, spheres and cylinders.');
    return { kind: primitive, pose };
  });
  return { field: { kind, region: primitives, actsOutside, values }, region };
}
