import { SiltError } from '../../core/errors';
import type { Take } from '../../core/scene/document';
import { addTake } from '../../core/scene/takes';
import { engine } from '../platform';
import { currentScene, edit, guardScene, useDocument } from '../state/document';
import { attempt, tell } from '../state/messages';
import { countEvaluations, useComparison, useSimulation } from '../state/simulation';
import { refresh } from './evaluation';

export async function keepTake(): Promise<void> {
  const requireSameScene = guardScene();
  const { isStale, finishing } = useSimulation.getState();
  if (isStale || finishing.length > 0) await refresh();
  requireSameScene();
  if (![...useSimulation.getState().cached].some((index) => index > 0))
    throw new SiltError('Nothing is baked yet, so there is no take to keep.');
  if (!edit('Keep Take', (scene) => addTake(scene, crypto.randomUUID()))) return;
  tell(`Kept as ${currentScene().takes?.at(-1)?.name}. Change something, bake, and compare the two in the Takes tab.`);
}

/** The take last chosen for comparison, whose evaluation may not have finished. */
let chosenId: string | undefined;

export async function compareWith(take: Take | null): Promise<void> {
  chosenId = take?.id;
  countEvaluations(1);
  try {
    const report = take && (await engine.evaluateTake(take));
    if (take && (!report || take.id !== chosenId)) return;
    useComparison.setState(({ revision }) => ({
      takeId: take?.id ?? null,
      problem: report?.problem,
      outdatedBy: report?.outdatedBy,
      revision: revision + 1,
    }));
  } finally {
    countEvaluations(-1);
  }
}

/** Evaluates the compared take again, for when its meshes may have changed. */
export async function compareAgain(): Promise<void> {
  if (chosenId) await compareWith(currentScene().takes?.find(({ id }) => id === chosenId) ?? null);
}

const without = (takes: readonly Take[] = [], others: readonly Take[] = []): Take[] =>
  takes.filter((take) => !others.some(({ id }) => id === take.id));

/** A copy of a scene has takes of its own, so that deleting one leaves the other file's in the cache. */
export async function keepCopies(copies: readonly Take[] = [], originals: readonly Take[] = []): Promise<void> {
  for (const [k, take] of copies.entries()) await engine.keep(take, originals[k].id);
}

export async function releaseUnsavedTakes(): Promise<void> {
  const { history, saved } = useDocument.getState();
  for (const { id } of without(history.scene.takes, saved.takes)) await engine.release(id);
}

/** The cache holds on to the frames of every take that the open scene, or a file, still has. */
export function keepTakesInCache(): void {
  useDocument.subscribe((now, before) => {
    const [held, heldBefore] = [now, before].map(({ history, saved }) => [
      ...(saved.takes ?? []),
      ...without(history.scene.takes, saved.takes),
    ]);
    const isSameScene = now.opened === before.opened;
    const isSameFile = isSameScene && now.path === before.path;
    const dropped = without(without(heldBefore, held), isSameFile ? [] : before.saved.takes);
    for (const { id } of dropped) attempt(() => engine.release(id));
    if (isSameScene) for (const take of without(held, heldBefore)) attempt(() => engine.keep(take));
    if (now.history.scene.takes !== before.history.scene.takes) attempt(compareAgain);
  });
}
