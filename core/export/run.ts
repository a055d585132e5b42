import { bake } from '../bake/bake';
import type { Frame } from '../bake/cache';
import type { BakeRequest } from '../bake/request';
import { SiltError } from '../errors';
import type { OutputWriter } from '../storage/outputs';
import { selectionFor } from './attributes';
import { framePath } from './exporter';
import { checkExportPath, distinctJobs, type FrameRange, splitByFile } from './files';
import { type ExportJob, plainJob } from './job';
import { JobWriter } from './job-writer';
import { OutputSet } from './output-set';
import { readAhead } from './read-ahead';

export interface ExportRequest extends Omit<BakeRequest, 'frameCount'>, FrameRange {
  /** Absolute paths to write with the default options. */
  paths?: string[];
  /** Their paths are absolute. */
  jobs?: ExportJob[];
  outputs: OutputWriter;
  onExportProgress?(done: number, total: number): void;
}

export interface ExportResult {
  files: string[];
  framesSimulated: number;
  finalFrame: Frame;
}

/** Bakes what is missing, then writes every path. On failure or cancellation no output appears or is replaced. */
export async function bakeAndExport(request: ExportRequest): Promise<ExportResult> {
  const { cache, startFrame, firstFrame, lastFrame, signal, paths = [] } = request;
  const { simulation } = cache;
  const total = lastFrame - firstFrame + 1;
  const asked = [...paths.map((path) => plainJob(simulation, path)), ...(request.jobs ?? [])];
  const jobs = distinctJobs(asked, request).flatMap(splitByFile);
  // Find out about a bad path now, not after an hour of solving.
  for (const { path } of jobs) {
    checkExportPath(path, total);
    await (await request.outputs.create(framePath(path, firstFrame))).discard();
  }

  const bakeRequest = { ...request, frameCount: lastFrame - startFrame + 1 };
  let { framesSimulated } = await bake(bakeRequest);
  const readFrame = async (frameNumber: number): Promise<Frame> => {
    const frame = await cache.readFrame(frameNumber - startFrame);
    if (frame) return frame;
    // Reading a damaged frame deletes it. Read the rest now, so that a single bake replaces all that are damaged.
    for (let later = frameNumber + 1; later <= lastFrame; later++) await cache.readFrame(later - startFrame);
    framesSimulated += (await bake(bakeRequest)).framesSimulated;
    const rebaked = await cache.readFrame(frameNumber - startFrame);
    if (!rebaked) throw new SiltError(`Frame ${frameNumber} cannot be read back from the cache.`);
    return rebaked;
  };

  const finalFrame = await readFrame(lastFrame);
  if (jobs.length === 0) return { files: [], framesSimulated, finalFrame };

  const outputs = new OutputSet(request.outputs);
  const writers = jobs.map((job) => new JobWriter(job, simulation, outputs));
  const selection = selectionFor(jobs.flatMap(({ attributes }) => attributes));
  try {
    let frameNumber = firstFrame;
    for await (const cached of readAhead(cache, firstFrame - startFrame, lastFrame - startFrame, selection)) {
      signal?.throwIfAborted();
      const frame = cached ?? (await readFrame(frameNumber));
      const time = (frameNumber - startFrame) / simulation.plan.fps;
      for (const writer of writers) await writer.addFrame(frame, frameNumber, time, signal);
      frameNumber++;
      request.onExportProgress?.(frameNumber - firstFrame, total);
    }
    for (const writer of writers) await writer.finish();
    return { files: await outputs.commit(signal), framesSimulated, finalFrame };
  } catch (error) {
    await outputs.discard();
    throw error;
  }
}
