import { frameCountOf } from '../../core/scene/document';
import { engine } from '../platform';
import { useDocument } from '../state/document';
import { tellError } from '../state/messages';
import { usePlayback, useSimulation } from '../state/simulation';
import { evaluatedPart, simulatedPart } from './influence';

let latest: Promise<void> = Promise.resolve();
let requests = 0;

async function evaluateNow(): Promise<void> {
  const request = ++requests;
  const { history, opened } = useDocument.getState();
  const report = await engine.evaluate(history.scene);
  if (!report || request !== requests) return;
  const { nodes, key, problem, cached } = report;
  const before = useSimulation.getState();
  const isSameBake = key === before.key;
  if (!isSameBake) stopBaking();
  useSimulation.setState({
    nodes,
    key,
    problem,
    // A running bake may have added frames since the worker listed them.
    cached: new Set(isSameBake && before.job ? [...cached, ...before.cached] : cached),
    failure: isSameBake ? before.failure : undefined,
    isStale: false,
    revision: before.revision + 1,
    evaluatedScene: opened,
  });
}

/** Evaluates again, which notices mesh files that changed on disk. Resolves once the newest scene is evaluated. */
export async function refresh(): Promise<void> {
  latest = evaluateNow().catch(tellError);
  for (let awaited: unknown; awaited !== latest; ) {
    awaited = latest;
    await awaited;
  }
}

/** An export keeps the scene that it began with, but a bake of an old scene is wasted work. */
function stopBaking(): void {
  if (useSimulation.getState().job?.isExport === false) void engine.cancel();
}

export function evaluateOnEdits(): void {
  useDocument.subscribe((now, before) => {
    const [scene, old] = [now.history.scene, before.history.scene];
    const isNew = now.opened !== before.opened;
    if (!isNew && (scene === old || evaluatedPart(scene) === evaluatedPart(old))) return;
    if (isNew || simulatedPart(scene) !== simulatedPart(old)) {
      useSimulation.setState({ isStale: true });
      stopBaking();
    }
    const index = Math.min(usePlayback.getState().index, frameCountOf(scene.timeline) - 1);
    usePlayback.setState(isNew ? { index: 0, isPlaying: false } : { index });
    void refresh();
  });
  window.addEventListener('focus', () => void refresh());
}
