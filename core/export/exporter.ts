import type { CacheHeader, CacheWriter } from '../formats/objects';
import type { ByteSink } from '../formats/sink';
import type { ApplicationPreset } from './presets';

export interface Exporter {
  label: string;
  extension: string;
  /** True if a file holds only one frame of one object, so that the path needs a frame number. */
  filePerFrame: boolean;
  upAxis(preset: ApplicationPreset): CacheHeader['upAxis'];
  open(file: ByteSink, header: CacheHeader, target: { path: string; preset: ApplicationPreset }): CacheWriter;
}

/** Each run of "#" in a path's last part. */
const FRAME_MARKS = /#+(?=[^/\\]*$)/g;

export function hasFrameMarks(path: string): boolean {
  return path.search(FRAME_MARKS) >= 0;
}

/** Puts the padded frame number in place of each run of "#" in the file's name. Folder names are left alone. */
export function framePath(path: string, frameNumber: number): string {
  return path.replace(FRAME_MARKS, (marks) => String(frameNumber).padStart(marks.length, '0'));
}
