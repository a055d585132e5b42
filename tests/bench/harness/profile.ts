import { USAGE } from '../../../kernels/gpu/flags';
import { type Dispatch, submit } from '../../../kernels/gpu/submitter';
import type { Solver } from '../../../kernels/solver';
import { device, gpu } from './machine';
import { solverSeconds, timed } from './stopwatch';

const QUERY_RESOLVE = 0x200;

/** The seconds that each batch of dispatches takes, when they run in this order. */
export function timeBatches(solver: Solver, batches: Dispatch[][]): Promise<number[]> {
  // Waiting for a real GPU takes longer than a stage does, so it has to time itself.
  return device.features.has('timestamp-query') && !gpu.report.software
    ? byTimestamps(solver, batches)
    : byWaiting(batches);
}

async function byWaiting(batches: Dispatch[][]) {
  const seconds: number[] = [];
  for (const batch of batches) {
    const time = await timed(() => {
      submit(device, batch);
      return device.queue.onSubmittedWorkDone();
    });
    seconds.push(solverSeconds(time));
  }
  return seconds;
}

async function byTimestamps(
  {
    systems: {
      particles: { resources },
    },
  }: Solver,
  batches: Dispatch[][],
) {
  const querySet = resources.device.createQuerySet({ type: 'timestamp', count: 2 * batches.length });
  const target = resources.createBuffer('timestamps', 8 * querySet.count, QUERY_RESOLVE | USAGE.storage);
  for (const [k, batch] of batches.entries()) {
    submit(resources.device, batch, { querySet, beginningOfPassWriteIndex: 2 * k, endOfPassWriteIndex: 2 * k + 1 });
  }
  const encoder = resources.device.createCommandEncoder();
  encoder.resolveQuerySet(querySet, 0, querySet.count, target, 0);
  resources.device.queue.submit([encoder.finish()]);
  const stamps = new BigInt64Array(await resources.read('timestamps'));
  querySet.destroy();
  return batches.map((_, k) => Number(stamps[2 * k + 1] - stamps[2 * k]) / 1e9);
}

/** Runs of dispatches of the same stage. */
export function byStage(dispatches: Dispatch[]): Dispatch[][] {
  const batches: Dispatch[][] = [];
  for (const dispatch of dispatches) {
    if (batches.at(-1)?.[0].pipeline === dispatch.pipeline) batches.at(-1).push(dispatch);
    else batches.push([dispatch]);
  }
  return batches;
}
