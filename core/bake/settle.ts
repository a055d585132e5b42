/**
 * Samples have no stress, so a tank or a bed would drop onto its floor and bounce. Before the first frame, dynamic
 * relaxation finds the stress that holds the material up, and leaves it where it is.
 */
import { Vector3 } from 'three';
import { SolverFault } from '../../kernels/fault';
import { modelNamed } from '../../kernels/materials';
import { launchSettled } from '../../kernels/parts/particles';
import { type Snapshot, Solver, type SolverFrame } from '../../kernels/solver';
import type { Field, Interval, World } from '../../kernels/world';
import { constant } from '../animation/track';
import { soundSpeedOf } from '../simulation/time-step';
import { replaceTracks } from '../simulation/tracks-in';

/** The times that sound crosses the material's height. Uneven samples take longer than the bounce, if at rest. */
const CROSSINGS = 3;
const MORE_CROSSINGS = 5;
/** As a share of the speed at which it would fall against the drag. Faster material is collapsing or in the air. */
const AT_REST = 0.5;
/** In spacings a step: how fast the iterations carry sound, and the slowest sound that is waited for. */
const FASTEST_SOUND = 1.4;
const SLOWEST_SOUND = 0.35;
/** Enough to find out whether anything rests on a collider. */
const TRIAL_STEPS = 2;

/** The state from which to solve `first`, the first frame's interval, or undefined if there is nothing to settle. */
export async function settle(
  device: GPUDevice,
  world: World,
  first: Interval,
  onProgress?: () => void,
): Promise<Snapshot | undefined> {
  const { particles, materials, spacing, gravity } = world;
  const { dt, iterations, runawaySpeed, origin, headSpeed = 0 } = first;
  // Elastic material is meant to sag from the shape that it is given.
  const isElastic = materials.map(({ model, values }) => modelNamed(model).law?.strength(values) === Infinity);
  const settling = materials.filter((_, k) => !isElastic[k] && particles.materials.includes(k));
  if (world.method !== 'stress' || headSpeed === 0 || settling.length === 0) return undefined;

  const sounds = settling.map((material) => (modelNamed(material.model).law ? soundSpeedOf(material) : Infinity));
  const spacingsAStep = Math.max(Math.min(FASTEST_SOUND, (Math.min(...sounds) * dt) / spacing), SLOWEST_SOUND);
  const crossingSteps = Math.max(headSpeed ** 2 / Math.hypot(...gravity) / spacing / spacingsAStep, 1);
  // This damps the slowest bounce critically.
  const dragRate = Math.PI / (crossingSteps * dt);
  const drag: Field = {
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
    solver.advance({ start: 0, dt, steps, iterations, runawaySpeed, origin, headSpeed, isSettling: true }, onProgress);
  try {
    if (!(await advance(TRIAL_STEPS)).isSupported) return undefined;
    await advance(Math.ceil(CROSSINGS * crossingSteps));
    const fallingSpeed = Math.hypot(...gravity) / dragRate;
    const speeds = sinkingSpeedsOf(await solver.read(), world);
    if (speeds.some((speed, k) => !isElastic[k] && speed < AT_REST * fallingSpeed)) {
      await advance(Math.ceil(MORE_CROSSINGS * crossingSteps));
    }
    const snapshot = await solver.snapshot();
    return { ...snapshot, particles: launchSettled(snapshot.particles, particles, isElastic) };
  } catch (error) {
    // The frame itself will meet the same trouble, and can retry.
    if (error instanceof SolverFault && error.site) return undefined;
    throw error;
  } finally {
    solver.destroy();
  }
}

/** Each material's mean velocity along gravity. One with no particles has NaN. */
function sinkingSpeedsOf({ materials, velocities }: SolverFrame, world: World): number[] {
  const [sums, counts] = [new Float64Array(world.materials.length), new Float64Array(world.materials.length)];
  const [down, velocity] = [new Vector3(...world.gravity).normalize(), new Vector3()];
  for (let i = 0; i < materials.length; i++) {
    sums[materials[i]] += velocity.fromArray(velocities, 3 * i).dot(down);
    counts[materials[i]]++;
  }
  return Array.from(sums, (sum, k) => sum / counts[k]);
}
