import { centerOfMesh } from '../geometry/mesh';
import { isRemade, meshAt, piecesAt } from '../geometry/pieces';
import { STILL } from '../geometry/shape';
import { runInSlices } from '../work';
import { type BodyLabels, findBodies } from './bodies';
import { carrierOf, releaseVelocities } from './deforming';
import type { Flow } from './flow';
import type { LaunchVelocity } from './launch';
import { colorsNear } from './paint';
import type { SampledPoints } from './points';
import type { Source } from './source';
import { streamThrough } from './stream';

export interface PaintedSource {
  source: Source;
  /** A packed colour for each of the source's positions. Colours are kept outside the source, so they do not affect its key. */
  meshColors?: Uint32Array;
}

/** Emits all the points at once. A mesh that has deformed by `start` is sampled again, so that the spacing stays right. */
export async function burstOf(
  points: SampledPoints,
  launch: LaunchVelocity,
  start: number,
  signal?: AbortSignal,
): Promise<PaintedSource> {
  const { shape } = points;
  const motion = isRemade(shape.parts) ? undefined : shape.motion;
  const { positions, volume, meshColors } = motion ? points : await points.fillAt(start, signal);
  const count = positions.length / 3;
  const source: Source = {
    positions,
    times: new Float64Array(count),
    period: Infinity,
    hold: 0,
    start,
    end: Infinity,
    ...launch,
    center: centerOfMesh(shape.mesh).toArray(),
    motion: motion ?? STILL,
    // Dividing the measured volume among the points makes the mass independent of the spacing.
    restVolume: volume / count,
    ...(await bodiesOf(positions, points, motion ? 0 : start, signal)),
  };
  if (!motion) {
    const velocities = releaseVelocities(piecesAt(shape.parts, start), positions, start, launch);
    source.velocities = await runInSlices(velocities, signal);
  }
  return { source, meshColors };
}

/** By the sampled positions, so that editing an emitter's velocity does not search for its bodies again. */
const knownBodies = new WeakMap<Float32Array, BodyLabels>();

/** `positions` fill the shape as it is at `time`. */
async function bodiesOf(
  positions: Float32Array,
  { shape, spacing }: SampledPoints,
  time: number,
  signal?: AbortSignal,
): Promise<BodyLabels> {
  const mesh = time === 0 ? shape.mesh : meshAt(piecesAt(shape.parts, time), time);
  const labels = knownBodies.get(positions) ?? (await runInSlices(findBodies(mesh, positions, spacing), signal));
  knownBodies.set(positions, labels);
  return labels;
}

export async function streamOf(
  { shape, spacing }: SampledPoints,
  launch: LaunchVelocity,
  span: Pick<Source, 'start' | 'end'>,
  { launches, fps }: Omit<Flow, 'usualSpeed'>,
  signal?: AbortSignal,
): Promise<PaintedSource> {
  const pattern = await runInSlices(streamThrough(shape.mesh, launch.velocity, spacing), signal);
  const outlets = pattern.positions.map((value, i) => value + pattern.hold * launch.velocity[i % 3]);
  const source: Source = {
    ...pattern,
    ...span,
    ...launch,
    center: centerOfMesh(shape.mesh).toArray(),
    motion: shape.motion ?? STILL,
    flow: { launches, fps, usualSpeed: Math.hypot(...launch.velocity) },
    restVolume: spacing ** 3,
    bodyCount: 1,
  };
  if (!shape.motion) source.carrier = await runInSlices(carrierOf(shape, pattern.positions, outlets, fps), signal);
  return { source, meshColors: await runInSlices(colorsNear(shape.mesh, outlets), signal) };
}
