import { isPermanentCheckpoint, type StoredFrame } from './cache';
import { explainFailure } from './failure';
import { keepIdle, takeIdle } from './idle-stepper';
import { ProgressMeter } from './progress';
import type { BakeRequest } from './request';
import { type Checkpoint, Stepper } from './stepper';

/** A killed or cancelled bake repeats at most about this much work. */
const CHECKPOINT_INTERVAL_MS = 5000;

/** Solves each gap from the last checkpoint before it. Both lists of indices are in ascending order. */
export async function solveMissing(request: BakeRequest, missing: number[], checkpoints: number[]): Promise<void> {
  const { cache, startFrame, signal, onProgress, onFrame } = request;
  const last = missing[missing.length - 1];
  const device = await request.getDevice();
  let stepper: Stepper | undefined;
  let meter: ProgressMeter | undefined;
  let saving: Promise<void> = Promise.resolve();
  let checkpointTime = performance.now();
  let temporary = checkpoints.filter((index) => !isPermanentCheckpoint(index));

  async function save(index: number, frame: StoredFrame, checkpoint?: Checkpoint): Promise<void> {
    await cache.writeFrame(index, frame);
    onFrame?.(index);
    if (!checkpoint) return;
    await cache.writeCheckpoint(checkpoint);
    for (const old of temporary) if (old < index) await cache.removeCheckpoint(old);
    temporary = temporary.filter((other) => other > index).concat(isPermanentCheckpoint(index) ? [] : index);
  }

  async function step(current: Stepper): Promise<void> {
    meter ??= new ProgressMeter(current.index, last);
    const frame = await current.next((fraction) => {
      signal?.throwIfAborted();
      if (meter) onProgress?.(meter.at(current.index + fraction));
    });
    const { index, culled, crushed } = current;
    const isDue =
      index === last || isPermanentCheckpoint(index) || performance.now() - checkpointTime > CHECKPOINT_INTERVAL_MS;
    await saving;
    // The frame is finished, so it is saved even if the GPU is lost before the checkpoint can be read.
    const [taken] = await Promise.allSettled([isDue ? current.checkpoint() : undefined]);
    if (isDue) checkpointTime = performance.now();
    // The next frame is solved meanwhile, so a failure to save surfaces only after it.
    saving = save(index, { ...frame, culled, crushed }, taken.status === 'fulfilled' ? taken.value : undefined);
    saving.catch(() => undefined);
    if (taken.status === 'rejected') throw taken.reason;
  }

  /** The current stepper, unless a checkpoint lies nearer to the frame. */
  async function stepperBefore(wanted: number): Promise<Stepper> {
    const reached = stepper?.index ?? 0;
    for (const index of checkpoints.filter((saved) => saved > reached && saved < wanted).reverse()) {
      const checkpoint = await cache.readCheckpoint(index);
      if (!checkpoint) continue;
      stepper?.destroy();
      return Stepper.create(device, cache.simulation.plan, checkpoint);
    }
    return stepper ?? Stepper.create(device, cache.simulation.plan);
  }

  try {
    stepper = takeIdle(device, await cache.keyAt(missing[0] - 1));
    stepper?.follow(cache.simulation.plan);
    for (const wanted of missing) {
      if (stepper?.index !== wanted - 1) stepper = await stepperBefore(wanted);
      while (stepper.index < wanted) await step(stepper);
    }
    await saving;
    if (meter) onProgress?.(meter.at(last));
    if (stepper) keepIdle(device, await cache.keyAt(last), stepper);
  } catch (error) {
    stepper?.destroy();
    await saving.catch(() => undefined);
    throw explainFailure(error, startFrame + (stepper ? stepper.index + 1 : missing[0]), cache.simulation);
  }
}
