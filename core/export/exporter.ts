import type { ParticleFrame } from '../formats/particles';
import type { ByteSink } from '../formats/sink';

export interface ExportTarget {
  path: string;
  fps: number;
  firstFrame: number;
  /** Begins a file, which appears only once the whole export has succeeded. */
  createFile(path: string): Promise<ByteSink>;
}

export interface FrameWriter {
  addFrame(frame: ParticleFrame, frameNumber: number): Promise<void>;
  finish?(): Promise<void>;
}

export interface Exporter {
  label: string;
  extension: string;
  /** True if each frame is a file of its own, so that the path needs a frame number. */
  filePerFrame: boolean;
  open(target: ExportTarget): Promise<FrameWriter>;
}

const FRAME_MARKS = /#+(?=[^/\\]*$)/g;

export function hasFrameMarks(path: string): boolean {
  return path.search(FRAME_MARKS) >= 0;
}

/** Puts the padded frame number in place of each run of "#" in the file's name. Folder names are left alone. */
export function framePath(path: string, frameNumber: number): string {
  return path.replace(FRAME_MARKS, (marks) => String(frameNumber).padStart(marks.length, '0'));
}
