/** A computation that yields wherever it may be paused. */
export type Work<T> = Generator<void, T, void>;

const SLICE_MILLISECONDS = 25;

export function runToEnd<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Runs in slices between which the event loop turns. The result does not depend on where they fall. */
export async function runInSlices<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
  for (;;) {
    signal?.throwIfAborted();
    const deadline = performance.now() + SLICE_MILLISECONDS;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < deadline);
    await nextTask();
  }
}

/** Calls `visit` with 0 to count - 1, pausing after every `batch` calls. */
export function* inBatches(count: number, batch: number, visit: (index: number) => void): Work<void> {
  for (let start = 0; start < count; start += batch) {
    visitRange(start, Math.min(count, start + batch), visit);
    yield;
  }
}

/** A batch size for loops that do little for each item. */
export const LIGHT_BATCH = 8192;

function visitRange(start: number, end: number, visit: (index: number) => void): void {
  for (let index = start; index < end; index++) visit(index);
}

/** A message, unlike a timer, is neither clamped nor throttled in a hidden window. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
