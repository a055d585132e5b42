import type { Take } from '../../core/scene/document';
import { restoreTake } from '../../core/scene/takes';
import { engine } from '../platform';
import { edit } from '../state/document';
import { tell } from '../state/messages';
import { useComparison, useSimulation } from '../state/simulation';
import { refresh } from './evaluation';
import { compareWith } from './takes';

/** Restores a take's nodes. Its frames become the scene's only if the same solver and the same meshes made them. */
export async function restore(take: Take): Promise<void> {
  edit('Restore Take', (scene) => restoreTake(scene, take));
  await refresh();
  const { cached, problem } = useSimulation.getState();
  const isBaked = [...cached].some((index) => index > 0);
  if (!isBaked && !problem) tell(`The values of ${take.name} are back, but the scene has to be baked again.`);
  // The comparison ends, since both sides would show the same frames.
  if (isBaked && useComparison.getState().takeId === take.id) await compareWith(null);
  // If the cache has lost the take's frames, the scene's identical bake is kept in their place.
  await engine.keep(take);
}
