import { proxy } from 'comlink';
import { SiltError } from '../../core/errors';
import { bridge, engine } from '../platform';
import { currentScene, useDocument } from '../state/document';
import { tell, tellError } from '../state/messages';
import { type Job, usePlayback, useSimulation } from '../state/simulation';
import type { JobEvent, JobOutcome, JobRequest } from '../worker/messages';
import { refresh } from './evaluation';
import { simulatedPart } from './influence';

let running: Promise<unknown> = Promise.resolve();
let cancelling = new AbortController();

export function noteEvent(event: JobEvent): void {
  const { job, key, cached } = useSimulation.getState();
  if (event.kind !== 'frame') useSimulation.setState({ job: job && { ...job, progress: event } });
  else if (event.key === key) useSimulation.setState({ cached: new Set(cached).add(event.index) });
}

/** Bakes the scene as it is now, to its end unless told otherwise, and reports a failure. For use within a job. */
export async function solve(request: Partial<JobRequest> = {}): Promise<JobOutcome> {
  await refresh();
  if (cancelling.signal.aborted) return { state: 'cancelled' };
  const { key } = useSimulation.getState();
  const { startFrame, endFrame } = currentScene().timeline;
  const scenePath = useDocument.getState().path ?? undefined;
  const outcome = await engine.run({ startFrame, endFrame, scenePath, ...request }, proxy(noteEvent));
  if (outcome.state === 'failed') {
    tell(outcome.message, 'error');
    usePlayback.setState({ isPlaying: false });
    if (outcome.whileSolving && !request.variant && key !== null && key === useSimulation.getState().key) {
      useSimulation.setState({ failure: outcome.message });
    }
  }
  return outcome;
}

/** A job that waited for its turn would work on whatever scene was open by then. */
export function requireNoLastingJob(): void {
  const { kind = 'bake' } = useSimulation.getState().job ?? {};
  if (kind !== 'bake' && kind !== 'live')
    throw new SiltError(`The ${kind} is still running: wait for it, or cancel it.`);
}

/** It takes over from a plain bake, whose frames it needs too. */
export async function runJob<Result>(
  kind: Job['kind'],
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  while (useSimulation.getState().job) {
    requireNoLastingJob();
    cancelJob();
    await running;
  }
  cancelling = new AbortController();
  useSimulation.setState({ job: { kind }, failure: undefined });
  const result = work(cancelling.signal).finally(async () => {
    // Events travel apart from the outcome, so the cache itself says what is there now.
    await refresh({ isSolving: false });
    useSimulation.setState({ job: undefined });
  });
  running = result.catch(() => undefined);
  return result;
}

export function startBake(): void {
  if (!useSimulation.getState().job) runJob('bake', () => solve()).catch(tellError);
}

/** A bake works to the range that it began with, so a new last frame starts it again from its checkpoint. */
export function keepBakeInRange(): void {
  useDocument.subscribe((now, before) => {
    if (now.opened !== before.opened || useSimulation.getState().job?.kind !== 'bake') return;
    const [scene, old] = [now.history.scene, before.history.scene];
    if (scene.timeline.endFrame === old.timeline.endFrame || simulatedPart(scene) !== simulatedPart(old)) return;
    void engine.cancel();
    void running.then(() => cancelling.signal.aborted || startBake());
  });
}

export function cancelJob(): void {
  cancelling.abort();
  usePlayback.setState({ isPlaying: false });
  void engine.cancel();
}

export function showProgressInTaskbar(): void {
  let shown: number | null = null;
  useSimulation.subscribe(({ job }) => {
    const { done = 0, total = 1 } = job?.progress ?? {};
    const share = job && job.kind !== 'live' ? Math.min(Math.floor((100 * done) / total) / 100, 1) : null;
    if (share !== shown) bridge?.setProgress(share);
    shown = share;
  });
}
