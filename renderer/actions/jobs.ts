import { proxy } from 'comlink';
import { engine } from '../platform';
import { currentScene, useDocument } from '../state/document';
import { tell } from '../state/messages';
import { usePlayback, useSimulation } from '../state/simulation';
import type { JobEvent, JobOutcome } from '../worker/messages';
import { refresh } from './evaluation';
import { simulatedPart } from './influence';

let running: Promise<unknown> = Promise.resolve();
let isCancelled = false;

function noteEvent(event: JobEvent): void {
  const { job, key, cached } = useSimulation.getState();
  if (event.kind !== 'frame') useSimulation.setState({ job: job && { ...job, progress: event } });
  else if (event.key === key) useSimulation.setState({ cached: new Set(cached).add(event.index) });
}

async function runJob(paths: string[]): Promise<JobOutcome> {
  isCancelled = false;
  useSimulation.setState({ job: { isExport: paths.length > 0 }, failure: undefined });
  try {
    await refresh();
    const { key } = useSimulation.getState();
    const { startFrame, endFrame } = currentScene().timeline;
    const outcome: JobOutcome = isCancelled
      ? { state: 'cancelled' }
      : await engine.run({ startFrame, endFrame, paths }, proxy(noteEvent));
    if (outcome.state === 'failed') {
      tell(outcome.message, 'error');
      usePlayback.setState({ isPlaying: false });
      if (outcome.whileSolving && key !== null && key === useSimulation.getState().key) {
        useSimulation.setState({ failure: outcome.message });
      }
    }
    // Events travel apart from the outcome, so the cache itself says what is there now.
    await refresh();
    return outcome;
  } finally {
    useSimulation.setState({ job: undefined });
  }
}

export function startBake(): void {
  if (!useSimulation.getState().job) running = runJob([]);
}

/** A bake works to the range that it began with, so a new last frame starts it again from its checkpoint. */
export function keepBakeInRange(): void {
  useDocument.subscribe((now, before) => {
    if (now.opened !== before.opened || useSimulation.getState().job?.isExport !== false) return;
    const [scene, old] = [now.history.scene, before.history.scene];
    if (scene.timeline.endFrame === old.timeline.endFrame || simulatedPart(scene) !== simulatedPart(old)) return;
    void engine.cancel();
    void running.then(() => isCancelled || startBake());
  });
}

/** Takes over from a bake that is running, whose frames it needs too. */
export async function runExport(paths: string[]): Promise<JobOutcome> {
  while (useSimulation.getState().job) {
    if (!useSimulation.getState().job?.isExport) cancelJob();
    await running;
  }
  const outcome = runJob(paths);
  running = outcome;
  return outcome;
}

export function cancelJob(): void {
  isCancelled = true;
  usePlayback.setState({ isPlaying: false });
  void engine.cancel();
}
