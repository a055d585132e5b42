import type { Pipeline } from './pipeline';

export interface Dispatch {
  pipeline: Pipeline;
  bindGroup: GPUBindGroup;
  workgroups: number;
}

/** Far below the two seconds after which Windows resets a busy GPU, and short enough for a prompt cancel. */
const TARGET_MS = 60;
const LARGEST_BATCH = 4096;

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

/** Cuts work into short submissions, sized by how long the last ones took. Where the cuts fall changes no result. */
export class Submitter {
  private batchSize = 8;

  constructor(private readonly device: GPUDevice) {}

  /** Runs `dispatches` `repeats` times over. `onProgress` may throw to stop. */
  async run(dispatches: Dispatch[], repeats: number, onProgress?: (share: number) => void): Promise<void> {
    const total = dispatches.length * repeats;
    let previous: Promise<unknown> | undefined;
    for (let done = 0; done < total; ) {
      const started = performance.now();
      const length = Math.min(this.batchSize, total - done);
      submit(
        this.device,
        Array.from({ length }, (_, index) => dispatches[(done + index) % dispatches.length]),
      );
      // Waiting for the batch before this one keeps the GPU fed. A lost device is noticed at the readback.
      const current = this.device.queue.onSubmittedWorkDone().catch(() => undefined);
      await previous;
      if (previous && length === this.batchSize) this.resize(performance.now() - started);
      previous = current;
      onProgress?.(done / total);
      done += length;
    }
    await previous;
  }

  private resize(elapsedMs: number): void {
    const factor = Math.min(1.5, TARGET_MS / Math.max(elapsedMs, 1));
    this.batchSize = Math.min(LARGEST_BATCH, Math.ceil(this.batchSize * factor));
  }
}
