import type { Take } from '../../core/scene/document';
import { restoreTake } from '../../core/scene/takes';
import { engine } from '../platform';
import { edit } from '../state/document';
import { tell } from '../state/messages';
import { useComparison, useSimulation } from '../state/simulation';
import { refresh } from './evaluation';
import { compareWith } from './takes';

/** It brings back the values. Frames from another solver, or other meshes, never become the scene's. */
export async function restore(take: Take): Promise<void> {
  edit('Restore Take', (scene) => restoreTake(scene, take));
  await refresh();
  const { cached, problem } = useSimulation.getState();
  const isBaked = [...cached].some((index) => index > 0);
  if (!isBaked && !problem) tell(`The values of ${take.name} are back, but the scene has to be baked again.`);
  // Both sides would show the same.
  if (isBaked && useComparison.getState().takeId === take.id) await compareWith(null);
  // If the cache has lost the take, it keeps that bake in its place.
  await engine.keep(take);
}
