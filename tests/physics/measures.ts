import type { SolverFrame } from '../../kernels/solver';
import { heights, mean, percentile, type Run } from '../support/play';
import { triples } from '../support/worlds';

export const GRAVITY = 9.81;

/** Fronts are measured by a percentile, so that one stray grain does not decide them. */
export const FRONT = 0.995;

/** The surface lies half a spacing beyond the outermost centres. */
export const heightOf = (run: Run, frame = run.last) => percentile(heights(frame), FRONT) + run.world.spacing / 2;
export const radii = ({ positions }: SolverFrame) => triples(positions).map(([x, , z]) => Math.hypot(x, z));
export const radiusOf = (run: Run, frame = run.last) => percentile(radii(frame), FRONT) + run.world.spacing / 2;
export const meanHeight = (frame: SolverFrame) => mean(heights(frame));
/** The last volume over the first, in a container of even section. */
export const volumeRatio = ({ first, last }: Run) => meanHeight(last) / meanHeight(first);
export const rmsSpeed = ({ velocities }: SolverFrame) =>
  Math.sqrt(mean(triples(velocities).map((v) => Math.hypot(...v) ** 2)));
export const spreadOf = (values: number[]) => Math.max(...values) / Math.min(...values) - 1;

export function interpolate(points: number[][], x: number) {
  const next = points.findIndex(([at]) => at >= x);
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}
