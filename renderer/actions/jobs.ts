/**
 * The solver needs a moment to stop. A job is over for the user as soon as it is cancelled, and the next begins at
 * once, but does its work only when the solver is free. So no command is lost in between.
 */
import { proxy } from 'comlink';
import { SiltError } from '../../core/errors';
import { createQueue } from '../../core/queue';
import { evaluationFingerprint, simulationFingerprint } from '../../core/scene/fingerprints';
import { bridge, engine } from '../platform';
import { currentScene, type DocumentState, useDocument } from '../state/document';
import { tell, tellError } from '../state/messages';
import { type Job, usePlayback, useSimulation } from '../state/simulation';
import type { JobEvent, JobOutcome, JobRequest } from '../worker/messages';
import { refresh } from './evaluation';
import { markStop } from './stops';

const enqueue = createQueue();
let current: AbortController | undefined;
/** The signal of the last job that reached the solver. */
let atSolver: AbortSignal | undefined;

/** Does nothing once the job of `signal` is over. */
export function updateJob(signal: AbortSignal, changes: Omit<Job, 'kind'>): void {
  if (signal === current?.signal) useSimulation.setState(({ job }) => ({ job: job && { ...job, ...changes } }));
}

function noteEvent(signal: AbortSignal, event: JobEvent): void {
  const { key, cached, adapter } = useSimulation.getState();
  if (event.kind === 'adapter') {
    if (event.report.name !== adapter?.name) useSimulation.setState({ adapter: event.report });
  } else if (event.kind !== 'frame') updateJob(signal, { progress: event });
  else if (event.key === key) useSimulation.setState({ cached: new Set(cached).add(event.index) });
}

/**
 * Bakes the scene as it is now, or as it was in `earlier`, to its end unless told otherwise, and reports a failure.
 * `signal` is a job's, and `title` names a wedge's variant.
 */
export async function solve(
  signal: AbortSignal,
  changes: Partial<JobRequest> = {},
  earlier?: DocumentState,
  title?: string,
): Promise<JobOutcome> {
  if (!signal.aborted) await refresh();
  if (signal.aborted) return { state: 'cancelled' };
  const { key } = useSimulation.getState();
  const { history, path, opened } = earlier ?? useDocument.getState();
  const { scene } = history;
  const { startFrame, endFrame } = scene.timeline;
  const variant =
    scene === currentScene() || evaluationFingerprint(scene) === evaluationFingerprint(currentScene())
      ? undefined
      : scene;
  const request = { startFrame, endFrame, scenePath: path ?? undefined, variant, ...changes };
  const notify = proxy((event: JobEvent) => noteEvent(signal, event));
  atSolver = signal;
  const outcome = await engine.run(request, notify);
  if (outcome.state !== 'failed') return outcome;
  // A cancelled job's failure is not shown, since it would be mistaken for a failure of the next job.
  if (signal.aborted) return { state: 'cancelled' };
  const { message, location, whileSolving } = outcome;
  const isSameBake = key === useSimulation.getState().key;
  usePlayback.setState({ isPlaying: false });
  if (whileSolving && !request.variant && key !== null && isSameBake) useSimulation.setState({ failure: message });
  // An export or a wedge continues through edits, after which the place of its failure may no longer be on screen.
  const isOnScreen =
    isSameBake &&
    opened === useDocument.getState().opened &&
    simulationFingerprint(scene) === simulationFingerprint(currentScene());
  if (location && isOnScreen) markStop({ ...location, message, variant: title });
  else tell(title ? `${title}: ${message}` : message, 'error');
  return outcome;
}

/** A new job cancels a bake or a live recording. Behind any other job, which may take hours, it is refused. */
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

/** Starts a job, cancelling any plain bake. `work` is called even if the job is cancelled before its turn. */
export function runJob<Result>(kind: Job['kind'], work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  requireNoLastingJob();
  if (current) cancelJob();
  current = new AbortController();
  const { signal } = current;
  useSimulation.setState({ job: { kind }, failure: undefined });
  return enqueue(async () => {
    try {
      return await work(signal);
    } finally {
      if (!signal.aborted) retireJob();
      // Events report only the frames that were added, so the cache is listed again to find what it holds now.
      await refresh({ isSolving: false });
      useSimulation.setState(({ finishing }) => ({ finishing: finishing.slice(1) }));
    }
  });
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
    if (now.opened !== before.opened || (scene !== old && simulationFingerprint(scene) !== simulationFingerprint(old)))
      stopJob();
    else if (scene.timeline.endFrame !== old.timeline.endFrame) {
      stopJob();
      startBake();
    }
  });
  // A mesh may change on disk. A bake that has not reached the solver yet goes on, with what is there by then.
  useSimulation.subscribe((now, before) => {
    if (now.key !== before.key && now.job?.kind === 'bake' && atSolver === current?.signal) stopJob();
  });
}

export function showProgressInTaskbar(): void {
  let shown: number | null = null;
  useSimulation.subscribe(({ job }) => {
    const { done = 0, total = 1 } = job?.progress ?? {};
    const fraction = job && job.kind !== 'live' ? Math.min(Math.floor((100 * done) / total) / 100, 1) : null;
    if (fraction !== shown) bridge?.setProgress(fraction);
    shown = fraction;
  });
}
