import { lameParameters } from '../../kernels/materials/model';
import type { Material } from '../../kernels/world';
import type { Plan } from './plan';

/** The share of a spacing that the fastest particle may travel in a step. */
const MAX_TRAVEL = 0.4;
/** The spacings that sound may cross in a step, for each iteration. Beyond that, material turns weak or shatters. */
const WAVE_NUMBER_PER_ITERATION = 0.6;

/** How many equal steps make the next frame. It depends on the last frame alone, so a resumed bake steps alike. */
export function stepsForFrame({ world, fps, timeStep }: Plan, velocities: Float32Array): number {
  const frameTime = 1 / fps;
  // The tolerance keeps a step that divides the frame from being rounded up by one.
  const stepsOf = (longest: number): number => Math.max(1, Math.ceil(frameTime / longest - 1e-6));
  if (timeStep !== 'auto') return stepsOf(timeStep);
  const speed = topSpeed(velocities) + Math.hypot(...world.gravity) * frameTime;
  const soundSpeed = Math.max(...world.materials.map(soundSpeedOf));
  const waveNumber = WAVE_NUMBER_PER_ITERATION * world.iterations;
  return stepsOf(world.spacing * Math.min(MAX_TRAVEL / speed, waveNumber / soundSpeed));
}

function soundSpeedOf({ values }: Material): number {
  const { mu, lambda } = lameParameters(values);
  return Math.sqrt((lambda + 2 * mu) / values.density);
}

function topSpeed(velocities: Float32Array): number {
  let squared = 0;
  for (let i = 0; i < velocities.length; i += 3) {
    squared = Math.max(squared, velocities[i] ** 2 + velocities[i + 1] ** 2 + velocities[i + 2] ** 2);
  }
  return Math.sqrt(squared);
}
