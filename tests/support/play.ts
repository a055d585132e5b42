import { Stepper } from '../../core/bake/stepper';
import type { Scene } from '../../core/scene/document';
import type { SolverFrame } from '../../kernels/solver';
import { device } from './gpu';
import { simulationFor } from './scenes';
import { triples } from './worlds';

/** Solves a scene as a bake would, keeping every frame. `frames[0]` is the initial state. */
export async function play(scene: Scene, frameCount = scene.timeline.endFrame, on = device) {
  const simulation = await simulationFor(scene);
  const stepper = await Stepper.create(on, simulation.plan);
  try {
    const frames = [stepper.frame];
    while (frames.length < frameCount) frames.push(await stepper.next());
    const { culled, crushed, retries } = stepper;
    return {
      ...simulation.plan,
      simulation,
      frames,
      first: frames[0],
      last: frames[frameCount - 1],
      culled,
      crushed,
      retries,
    };
  } finally {
    stepper.destroy();
  }
}

export type Run = Awaited<ReturnType<typeof play>>;

export const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const percentile = (values: number[], fraction: number) =>
  Float64Array.from(values).sort()[Math.round(fraction * (values.length - 1))];
export const along = (vectors: Float32Array, axis: number) => triples(vectors).map((vector) => vector[axis]);
export const speeds = ({ velocities }: Pick<SolverFrame, 'velocities'>) =>
  triples(velocities).map((v) => Math.hypot(...v));
export const topSpeed = ({ frames }: Run) => Math.max(...frames.map((frame) => Math.max(0, ...speeds(frame))));
export const heights = ({ positions }: Pick<SolverFrame, 'positions'>) => along(positions, 1);
export const meanVector = (vectors: Float32Array) => [0, 1, 2].map((axis) => mean(along(vectors, axis)));
