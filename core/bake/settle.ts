/**
 * Samples have no stress, so a tank or a bed would drop onto its floor and bounce. Before the first frame, dynamic
 * relaxation finds the stress that holds the material up, and leaves it where it is.
 */

import { Vector3 } from 'three';
import { MATERIAL } from '../../kernels/channels';
import { worldDuring } from '../../kernels/conditions';
import { SolverFault } from '../../kernels/fault';
import { modelNamed } from '../../kernels/materials';
import { type Snapshot, Solver, type SolverFrame } from '../../kernels/solver';
import { launchSettled } from '../../kernels/systems/particle-records';
import type { ForceField, Interval, World } from '../../kernels/world';
import { constant } from '../animation/track';
import { valuesOf } from '../attributes/particles';
import { replaceTracks } from '../simulation/replace-tracks';
import { soundSpeedOf } from '../simulation/time-step';

/** How long settling runs, in crossings of the material's height by sound, and how much longer if it is at rest. */
const CROSSINGS = 3;
const MORE_CROSSINGS = 5;
/**
 * Material is at rest below this fraction of its terminal speed under the drag. Faster, it is collapsing or falling.
 */
const AT_REST = 0.5;
/** In spacings per step: how fast the iterations carry sound, and the slowest sound that is waited for. */
const FASTEST_SOUND = 1.4;
const SLOWEST_SOUND = 0.35;
/** The tallest pile, as a multiple of the side of a cube of as many particles. Anything taller is scattered. */
const TALLEST = 4;
/** Enough to find out whether anything rests on a collider. */
const TRIAL_STEPS = 2;

/** The state from which to solve `first`, the first frame's interval, or undefined if there is nothing to settle. */
export async function settle(
  device: GPUDevice,
  changing: World,
  first: Interval,
  onProgress?: () => void,
): Promise<Snapshot | undefined> {
  const world = worldDuring(changing, 0, first.dt * first.steps);
  const { particles, materials, spacing, gravity } = world;
  const { dt, iterations, runawaySpeed, origin, headSpeed = 0 } = first;
  // Elastic material is meant to sag from the shape that it is given.
  const isElastic = materials.map(({ model, values }) => modelNamed(model).law?.strength(values) === Infinity);
  const settling = materials.filter((_, k) => !isElastic[k] && particles.materials.includes(k));
  if (world.method !== 'stress' || headSpeed === 0 || settling.length === 0) return undefined;

  const sounds = settling.map((material) => (modelNamed(material.model).law ? soundSpeedOf(material) : Infinity));
  const spacingsAStep = Math.max(Math.min(FASTEST_SOUND, (Math.min(...sounds) * dt) / spacing), SLOWEST_SOUND);
  const crossingSteps = Math.max(heightOf(world) / spacing / spacingsAStep, 1);
  // This damps the slowest bounce critically.
  const dragRate = Math.PI / (crossingSteps * dt);
  const drag: ForceField = {
    kind: 'wind',
    strength: dragRate,
    region: [],
    actsOutside: false,
    feather: 0,
  };
  const still: World = {
    ...replaceTracks(world, (track) => constant(track.at(0))),
    cloths: [],
    fields: [drag],
    particles: { ...particles, velocities: new Float32Array(particles.velocities.length) },
  };
  const solver = await Solver.create(device, still);
  const advance = (steps: number): ReturnType<Solver['advance']> =>
    solver.advance(
      { start: 0, isAtRest: true, dt, steps, iterations, runawaySpeed, origin, headSpeed, isSettling: true },
      onProgress,
    );
  try {
    if (!(await advance(TRIAL_STEPS)).isSupported) return undefined;
    await advance(Math.ceil(CROSSINGS * crossingSteps));
    const fallingSpeed = Math.hypot(...gravity) / dragRate;
    const speeds = sinkingSpeedsOf(await solver.read(), world);
    if (speeds.some((speed, k) => !isElastic[k] && speed < AT_REST * fallingSpeed)) {
      await advance(Math.ceil(MORE_CROSSINGS * crossingSteps));
    }
    const snapshot = await solver.snapshot();
    return { ...snapshot, buffers: launchSettled(snapshot.buffers, snapshot.origin, particles, isElastic) };
  } catch (error) {
    // The frame itself will meet the same trouble, and can retry.
    if (error instanceof SolverFault && error.site) return undefined;
    throw error;
  } finally {
    solver.destroy();
  }
}

/** Each material's mean velocity along gravity. One with no particles has NaN. */
function sinkingSpeedsOf(frame: SolverFrame, world: World): number[] {
  const [materials, velocities] = [valuesOf(frame, MATERIAL), frame.velocities];
  const [sums, counts] = [new Float64Array(world.materials.length), new Float64Array(world.materials.length)];
  const [down, velocity] = [new Vector3(...world.gravity).normalize(), new Vector3()];
  for (let i = 0; i < materials.length; i++) {
    sums[materials[i]] += velocity.fromArray(velocities, 3 * i).dot(down);
    counts[materials[i]]++;
  }
  return Array.from(sums, (sum, k) => sum / counts[k]);
}

/**
 * The height of the tallest pile that the material could be. The air between a bed and what is to fall on it does not
 * count.
 */
function heightOf({ particles: { positions, materials }, gravity, spacing }: World): number {
  const [down, point] = [new Vector3(...gravity).normalize(), new Vector3()];
  const spans: { top: number; bottom: number }[] = [];
  for (let i = 0; i < materials.length; i++) {
    const depth = point.fromArray(positions, 3 * i).dot(down);
    spans[materials[i]] ??= { top: depth, bottom: depth };
    const span = spans[materials[i]];
    [span.top, span.bottom] = [Math.min(span.top, depth), Math.max(span.bottom, depth)];
  }
  let [height, reached] = [0, -Infinity];
  for (const { top, bottom } of spans.filter(Boolean).sort((a, b) => a.top - b.top)) {
    height += Math.max(bottom - Math.max(top, reached), 0);
    reached = Math.max(reached, bottom);
  }
  return Math.min(height, TALLEST * Math.cbrt(materials.length) * spacing);
}
