import { SiltError } from '../../core/errors';
import type { Take } from '../../core/scene/document';
import { addTake } from '../../core/scene/takes';
import { engine, host } from '../platform';
import { currentScene, edit, useDocument } from '../state/document';
import { attempt, tell } from '../state/messages';
import { useComparison, useSimulation } from '../state/simulation';
import { useWorkspace } from '../state/workspace';

export function keepTake(): void {
  const { cached, isStale } = useSimulation.getState();
  if (isStale || ![...cached].some((index) => index > 0))
    throw new SiltError('Nothing is baked yet, so there is no take to keep.');
  if (!edit('Keep Take', (scene) => addTake(scene, crypto.randomUUID()))) return;
  tell(`Kept as ${currentScene().takes?.at(-1)?.name}. Change something, bake, and compare the two.`);
  useWorkspace.setState({ tab: 'takes' });
}

export async function compareWith(take: Take | null): Promise<void> {
  const report = take && (await engine.evaluate('take', take));
  if (take && !report) return;
  useComparison.setState(({ revision }) => ({
    takeId: take?.id ?? null,
    problem: report?.problem,
    revision: revision + 1,
  }));
}

/** The cache holds on to the frames of every take that the open scene, or its file, still has. */
export function keepTakesInCache(): void {
  useDocument.subscribe((now, before) => {
    const held = ({ history, saved }: typeof now): Take[] => [...(history.scene.takes ?? []), ...(saved.takes ?? [])];
    const missingFrom = (others: Take[]) => (take: Take) => !others.some(({ id }) => id === take.id);
    const isSameScene = now.opened === before.opened;
    const stillHeld = isSameScene ? held(now) : [...held(now), ...(before.saved.takes ?? [])];
    for (const { id } of held(before).filter(missingFrom(stillHeld))) attempt(() => host.cache.release(id));
    if (isSameScene) for (const take of held(now).filter(missingFrom(held(before)))) attempt(() => engine.keep(take));
    const { takeId } = useComparison.getState();
    if (takeId && !now.history.scene.takes?.some(({ id }) => id === takeId)) void compareWith(null);
  });
}
