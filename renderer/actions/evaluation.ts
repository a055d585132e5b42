import { frameCountOf } from '../../core/scene/document';
import { evaluationFingerprint, simulationFingerprint } from '../../core/scene/fingerprints';
import { engine } from '../platform';
import { useDocument } from '../state/document';
import { isLiveEdit } from '../state/live';
import { tellError } from '../state/messages';
import { countEvaluations, usePlayback, useSimulation } from '../state/simulation';

let latest: Promise<void> = Promise.resolve();
let requests = 0;

async function evaluateNow(isSolving: boolean): Promise<void> {
  const request = ++requests;
  const { history, opened } = useDocument.getState();
  const report = await engine.evaluate(history.scene);
  if (!report || request !== requests) return;
  const { nodes, key, problem, needs } = report;
  const before = useSimulation.getState();
  const isSameBake = key === before.key;
  // Each step of live mode changes the bake's key, but none of the frames that are already solved.
  const isLiveStep = before.job?.kind === 'live' && !before.isStale;
  // A running bake may have added frames since the worker listed them.
  const cached = new Set(isSameBake && isSolving ? [...report.cached, ...before.cached] : report.cached);
  const earlier = opened === before.evaluatedScene ? [...before.outdated, ...before.cached] : [];
  useSimulation.setState({
    needs,
    outdated: new Set(earlier.filter((index) => !cached.has(index))),
    nodes,
    key,
    problem,
    cached,
    failure: isSameBake ? before.failure : undefined,
    isStale: false,
    revision: before.revision + 1,
    bakeRevision: isSameBake || isLiveStep ? before.bakeRevision : before.revision + 1,
    evaluatedScene: opened,
  });
}

/** Evaluates again, which notices mesh files that changed on disk. Resolves once the newest scene is evaluated. */
export async function refresh({ isSolving = Boolean(useSimulation.getState().job) } = {}): Promise<void> {
  countEvaluations(1);
  latest = evaluateNow(isSolving)
    .catch(tellError)
    .finally(() => countEvaluations(-1));
  for (let awaited: unknown; awaited !== latest; ) {
    awaited = latest;
    await awaited;
  }
}

export function evaluateOnEdits(): void {
  useDocument.subscribe((now, before) => {
    const [scene, old] = [now.history.scene, before.history.scene];
    const isNew = now.opened !== before.opened;
    if (!isNew && (scene === old || evaluationFingerprint(scene) === evaluationFingerprint(old))) return;
    // Live mode changes only later frames, and runs its own evaluations.
    if (!isNew && isLiveEdit(now.history)) return;
    if (isNew || simulationFingerprint(scene) !== simulationFingerprint(old)) useSimulation.setState({ isStale: true });
    const index = Math.min(usePlayback.getState().index, frameCountOf(scene.timeline) - 1);
    usePlayback.setState(isNew ? { index: 0, isPlaying: false } : { index });
    void refresh();
  });
}
