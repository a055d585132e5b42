import { type BakeRequest, bake } from '../bake/bake';
import type { Frame } from '../bake/cache';
import { SiltError } from '../errors';
import type { OutputWriter, PendingFile } from '../host/contract';
import { exporterFor } from '.';
import { type FrameWriter, framePath, hasFrameMarks } from './exporter';

export interface ExportRequest extends Omit<BakeRequest, 'frameCount'> {
  /** Absolute. The extension picks the format, and "####" stands for the frame number. */
  paths: string[];
  /** Frame numbers, inclusive. */
  firstFrame: number;
  lastFrame: number;
  outputs: OutputWriter;
  onExportProgress?(done: number, total: number): void;
}

export interface ExportResult {
  files: string[];
  framesSimulated: number;
  finalFrame: Frame;
}

/** Refuses a path whose format is unknown, or whose frame marks do not suit its format. */
export function checkExportPath(path: string, frameCount: number): void {
  const { filePerFrame, label } = exporterFor(path);
  if (filePerFrame && frameCount > 1 && !hasFrameMarks(path)) {
    throw new SiltError(`${path} needs #### in its name for the frame number, as ${label} holds one frame a file.`);
  }
}

/** Bakes what is missing, then writes every path. On failure or cancellation no output appears or is replaced. */
export async function bakeAndExport(request: ExportRequest): Promise<ExportResult> {
  const { cache, startFrame, firstFrame, lastFrame, outputs, signal } = request;
  const paths = [...new Set(request.paths)];
  const total = lastFrame - firstFrame + 1;
  // Find out about a bad path now, not after an hour of solving.
  for (const path of paths) {
    checkExportPath(path, total);
    await (await outputs.create(exporterFor(path).filePerFrame ? framePath(path, firstFrame) : path)).discard();
  }

  const bakeRequest = { ...request, frameCount: lastFrame - startFrame + 1 };
  let { framesSimulated } = await bake(bakeRequest);
  const readFrame = async (frameNumber: number): Promise<Frame> => {
    const frame = await cache.readFrame(frameNumber - startFrame);
    if (frame) return frame;
    // Reading drops damaged frames. Drop them all, so that one more bake replaces them.
    for (let later = frameNumber + 1; later <= lastFrame; later++) await cache.readFrame(later - startFrame);
    framesSimulated += (await bake(bakeRequest)).framesSimulated;
    const rebaked = await cache.readFrame(frameNumber - startFrame);
    if (!rebaked) throw new SiltError(`Frame ${frameNumber} cannot be read back from the cache.`);
    return rebaked;
  };

  const pending = new Map<string, PendingFile>();
  const createFile = async (path: string): Promise<PendingFile> => {
    await pending.get(path)?.discard();
    const file = await outputs.create(path);
    pending.set(path, file);
    return file;
  };
  try {
    const { fps } = cache.simulation.plan;
    const writers: FrameWriter[] = [];
    for (const path of paths) writers.push(await exporterFor(path).open({ path, fps, firstFrame, createFile }));
    for (let frameNumber = firstFrame; frameNumber <= lastFrame && writers.length > 0; frameNumber++) {
      signal?.throwIfAborted();
      const frame = await readFrame(frameNumber);
      for (const writer of writers) await writer.addFrame(frame, frameNumber);
      request.onExportProgress?.(frameNumber - firstFrame + 1, total);
    }
    for (const writer of writers) await writer.finish?.();
    for (const file of pending.values()) await file.commit();
  } catch (error) {
    for (const file of [...pending.values()].reverse()) await file.discard();
    throw error;
  }
  const finalFrame = await readFrame(lastFrame);
  return { files: [...pending.keys()], framesSimulated, finalFrame };
}
