import type { Pipeline } from './pipeline';

export interface Dispatch {
  pipeline: Pipeline;
  bindGroup: GPUBindGroup;
  workgroups: number;
}

/** Far below the two seconds after which Windows resets a busy GPU, and short enough for a prompt cancel. */
const TARGET_MS = 60;
/** The time of a submission shorter than this is mostly latency, and says little about the GPU's speed. */
const SHORTEST_TIMED_MS = 10;
const MAX_DISPATCHES = 4096;
const FIRST_WORKGROUPS = 256;
const LARGEST_GROWTH = 2;

export function submit(
  device: GPUDevice,
  dispatches: Dispatch[],
  timestampWrites?: GPUComputePassTimestampWrites,
): void {
  if (dispatches.length === 0) return;
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass({ label: dispatches[0].pipeline.label, timestampWrites });
  let current: Pipeline | undefined;
  for (const { pipeline, bindGroup, workgroups } of dispatches) {
    if (pipeline !== current) pass.setPipeline(pipeline.pipeline);
    current = pipeline;
    pass.setBindGroup(0, bindGroup);
    pass.dispatchWorkgroups(workgroups);
  }
  pass.end();
  device.queue.submit([encoder.finish()]);
}

interface SubmitOptions {
  /** It may throw to cancel the run. */
  onProgress?: (fraction: number) => void;
  /** The fraction of the particles that are emitted during the run. Until then their threads cost almost nothing. */
  pendingFraction?: number;
}

/**
 * Cuts work into short submissions, sized by how long the last ones took. They are sized in workgroups, so that more
 * particles mean fewer dispatches at once. Where the cuts fall changes no result.
 */
export class Submitter {
  private workgroupLimit = FIRST_WORKGROUPS;
  private lastFinished = 0;

  constructor(private readonly device: GPUDevice) {}

  /** Runs `dispatches` `repeats` times over. */
  async run(
    dispatches: Dispatch[],
    repeats: number,
    { onProgress, pendingFraction = 0 }: SubmitOptions = {},
  ): Promise<void> {
    const total = dispatches.length * repeats;
    let previous: Promise<void> | undefined;
    for (let done = 0; done < total; ) {
      const batch = this.batchFrom(dispatches, done, total);
      const current = this.submitTimed(batch, pendingFraction < 0.5);
      // Waiting for the batch before this one keeps the GPU fed.
      await previous;
      previous = current;
      onProgress?.(done / total);
      done += batch.length;
    }
    await previous;
  }

  private batchFrom(dispatches: Dispatch[], first: number, total: number): Dispatch[] {
    const batch: Dispatch[] = [];
    let workgroups = 0;
    for (let index = first; index < Math.min(total, first + MAX_DISPATCHES); index++) {
      const dispatch = dispatches[index % dispatches.length];
      workgroups += dispatch.workgroups;
      if (batch.length > 0 && workgroups > this.workgroupLimit) break;
      batch.push(dispatch);
    }
    return batch;
  }

  private async submitTimed(batch: Dispatch[], mayGrow: boolean): Promise<void> {
    submit(this.device, batch);
    const submitted = performance.now();
    // A lost device is noticed at the readback.
    await this.device.queue.onSubmittedWorkDone().catch(() => undefined);
    const started = Math.max(submitted, this.lastFinished);
    this.lastFinished = performance.now();
    const elapsedMs = this.lastFinished - started;

    const workgroups = batch.reduce((sum, dispatch) => sum + dispatch.workgroups, 0);
    const largest = Math.max(this.workgroupLimit, mayGrow ? LARGEST_GROWTH * workgroups : 0);
    const fitting = elapsedMs < SHORTEST_TIMED_MS ? Infinity : (workgroups * TARGET_MS) / elapsedMs;
    this.workgroupLimit = Math.min(largest, fitting);
  }
}
