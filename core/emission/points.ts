import type { Shape } from '../geometry/shape';
import type { PointSamples, ShapeSampler } from './filling';

/** The points that fill a shape on the first frame. */
export interface SampledPoints extends PointSamples {
  spacing: number;
  /** What they were sampled from. */
  shape: Shape;
  /** The same sampling of the shape at a later time. */
  fillAt: ShapeSampler;
}
