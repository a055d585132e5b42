/**
 * The solver needs a moment to stop. A job is over for the user as soon as it is cancelled, and the next begins at
 * once, but does its work only when the solver is free. So no command is lost in between.
 */
import { proxy } from 'comlink';
import { SiltError } from '../../core/errors';
import { bridge, engine } from '../platform';
import { currentScene, useDocument } from '../state/document';
import { tell, tellError } from '../state/messages';
import { type Job, usePlayback, useSimulation } from '../state/simulation';
import type { JobEvent, JobOutcome, JobRequest } from '../worker/messages';
import { refresh } from './evaluation';
import { simulatedPart } from './influence';

let queue: Promise<unknown> = Promise.resolve();
let current: AbortController | undefined;

/** Does nothing once the job of `signal` is over. */
export function updateJob(signal: AbortSignal, changes: Omit<Job, 'kind'>): void {
  if (signal === current?.signal) useSimulation.setState(({ job }) => ({ job: job && { ...job, ...changes } }));
}

function noteEvent(signal: AbortSignal, event: JobEvent): void {
  const { key, cached } = useSimulation.getState();
  if (event.kind !== 'frame') updateJob(signal, { progress: event });
  else if (event.key === key) useSimulation.setState({ cached: new Set(cached).add(event.index) });
}

/** Bakes the scene as it is now, to its end unless told otherwise, and reports a failure. `signal` is a job's. */
export async function solve(signal: AbortSignal, request: Partial<JobRequest> = {}): Promise<JobOutcome> {
  await refresh();
  if (signal.aborted) return { state: 'cancelled' };
  const { key } = useSimulation.getState();
  const { startFrame, endFrame } = currentScene().timeline;
  const scenePath = useDocument.getState().path ?? undefined;
  const notify = proxy((event: JobEvent) => noteEvent(signal, event));
  const outcome = await engine.run({ startFrame, endFrame, scenePath, ...request }, notify);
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

function retireJob(): void {
  current = undefined;
  useSimulation.setState(({ job, finishing }) => ({
    job: undefined,
    finishing: job ? [...finishing, job.kind] : finishing,
  }));
}

function stopJob(): void {
  current?.abort();
  void engine.cancel();
  retireJob();
}

export function cancelJob(): void {
  usePlayback.setState({ isPlaying: false });
  stopJob();
}

/** It takes over from a plain bake, whose frames it needs too. `work` is called even if it is cancelled first. */
export function runJob<Result>(kind: Job['kind'], work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  requireNoLastingJob();
  if (current) cancelJob();
  current = new AbortController();
  const { signal } = current;
  const result = queue
    .then(() => work(signal))
    .finally(async () => {
      if (!signal.aborted) retireJob();
      // Events travel apart from the outcome, so the cache itself says what is there now.
      await refresh({ isSolving: false });
      useSimulation.setState(({ finishing }) => ({ finishing: finishing.slice(1) }));
    });
  queue = result.catch(() => undefined);
  useSimulation.setState({ job: { kind }, failure: undefined });
  return result;
}

export function startBake(): void {
  if (!current) runJob('bake', solve).catch(tellError);
}

/**
 * An export keeps the scene that it began with, but a bake of an old scene is wasted work. A bake works to the range
 * that it began with, so a new last frame starts it again from its checkpoint.
 */
export function keepBakeToScene(): void {
  useDocument.subscribe((now, before) => {
    const [scene, old] = [now.history.scene, before.history.scene];
    if (useSimulation.getState().job?.kind !== 'bake') return;
    if (now.opened !== before.opened || (scene !== old && simulatedPart(scene) !== simulatedPart(old))) stopJob();
    else if (scene.timeline.endFrame !== old.timeline.endFrame) {
      stopJob();
      startBake();
    }
  });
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
