import type { AttributeHeader } from '../attributes/table';
import type { Frame } from '../bake/cache';
import type { CacheObject, Sample } from '../formats/objects';

/** One frame of an object, in metres with Y up. */
export type ExportGeometry = Pick<Sample, 'positions' | 'velocities' | 'attributes'> & Partial<Sample>;

/** Something that can be exported, such as the particles or one cloth, as geometry for any frame. */
export interface ExportObject extends Omit<CacheObject, 'attributes'> {
  /**
   * Set if it carries the particles' attributes, of which only the chosen ones are written. It lists the attributes
   * that are written in any case. Other objects write all the attributes that their first frame has.
   */
  requiredAttributes?: readonly AttributeHeader[];
  /** `time` is in seconds from the scene's first frame. */
  geometryAt(frame: Frame, time: number, signal?: AbortSignal): ExportGeometry | Promise<ExportGeometry>;
}
