import { MathUtils } from 'three';
import { burstOf, streamOf } from '../emission/emit';
import { SiltError } from '../errors';
import type { Param } from '../graph/params';
import type { Vec3 } from '../vec3';
import { counted, rounded } from '../wording';
import { defineNode } from './definition';

const POURING: Vec3 = [0, -1, 0];

function frameParam(label: string, help: string): Param & { kind: 'numberOrAuto' } {
  return {
    kind: 'numberOrAuto',
    label,
    help,
    default: 'auto',
    integer: true,
    isFrame: true,
    min: 0,
    max: 1e6,
    soft: [1, 240],
  };
}

export const emitterNode = defineNode({
  type: 'emitter',
  label: 'Emitter',
  keywords: ['MPM Source', 'POP Source', 'FLIP Source', 'Particle System', 'Inflow'],
  category: 'Particles',
  help: "Emits particles into the simulation, either all at once or as a steady stream as wide as its mesh's outline.",
  inputs: { matter: { type: 'matter', label: 'Material points', wires: 'one' } },
  output: 'emitter',
  params: {
    mode: {
      kind: 'choice',
      label: 'Emit',
      help: 'Once emits the whole shape on the start frame. Continuously pours a stream out of the mesh, along Velocity.',
      default: 'once',
      options: { once: 'Once', continuous: 'Continuously' },
    },
    startFrame: frameParam('Start frame', "The frame on which emission starts. Auto is the scene's first frame."),
    endFrame: {
      ...frameParam('End frame', 'The frame on which the stream stops. With Auto it never stops.'),
      appliesWhen: ({ mode }) => mode === 'continuous',
    },
    velocity: {
      kind: 'vector',
      label: 'Velocity',
      help: 'The initial velocity of the particles. Its direction rotates with an animated mesh.',
      unit: 'm/s',
      default: [0, 0, 0],
      min: -1000,
      max: 1000,
      soft: [-10, 10],
      animatable: true,
    },
    spin: {
      kind: 'vector',
      label: 'Spin',
      help: "The initial angular velocity about each axis, through the mesh's centre.",
      unit: '°/s',
      default: [0, 0, 0],
      min: -1e5,
      max: 1e5,
      soft: [-720, 720],
      animatable: true,
    },
    inherit: {
      kind: 'number',
      label: 'Inherit velocity',
      help: "The fraction of a moving or deforming mesh's own velocity that is added to the particles.",
      default: 1,
      min: -10,
      max: 10,
      soft: [0, 1],
      animatable: true,
    },
  },
  // A stream cannot start from rest.
  onChange({ params, keys }, param) {
    const isAtRest = !keys?.velocity && !(params.velocity as Vec3).some(Boolean);
    return param === 'mode' && params.mode === 'continuous' && isAtRest ? { velocity: POURING } : undefined;
  },
  async evaluate({ mode, startFrame, endFrame }, { matter }, { setting, signal, overTime, keyedValues }) {
    const timeOf = (frame: number): number => Math.max(frame - setting('startFrame'), 0) / setting('fps');
    const isStream = mode === 'continuous';
    const start = startFrame === 'auto' ? 0 : timeOf(startFrame);
    const end = isStream && endFrame !== 'auto' ? timeOf(endFrame) : Infinity;
    if (end <= start) throw new SiltError(`Its end frame, ${endFrame}, is not after its start.`);
    const launches = overTime(({ velocity, spin, inherit }) => ({
      velocity,
      spin: spin.map(MathUtils.degToRad) as Vec3,
      inherit,
    }));
    // A stream's pattern needs a direction, so one that is keyed to start from rest uses its first non-zero velocity.
    const opening = (keyedValues('velocity') as Vec3[]).find((keyed) => Math.hypot(...keyed) > 0);
    const launch = isStream ? { ...launches.at(0), velocity: opening ?? ([0, 0, 0] as Vec3) } : launches.at(start);
    const { source, meshColors } = isStream
      ? await streamOf(matter, launch, { start, end }, { launches, fps: setting('fps') }, signal)
      : await burstOf(matter, launch, start, signal);
    const speed = Math.hypot(...launch.velocity);
    const once = speed === 0 ? 'From rest' : `At ${rounded(speed)} m/s`;
    return {
      value: { ...matter, kind: 'particles' as const, source, birthColors: meshColors },
      summary: isStream ? `${counted(Math.round(source.times.length / source.period), 'particle')} a second` : once,
    };
  },
});
