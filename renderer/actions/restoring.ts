import type { Take } from '../../core/scene/document';
import { restoreTake } from '../../core/scene/takes';
import { engine } from '../platform';
import { edit } from '../state/document';
import { tell } from '../state/messages';
import { useSimulation } from '../state/simulation';
import { refresh } from './evaluation';

/** It brings back the values. Frames from another solver, or other meshes, never become the scene's. */
export async function restore(take: Take): Promise<void> {
  edit('Restore Take', (scene) => restoreTake(scene, take));
  await refresh();
  const { cached, problem } = useSimulation.getState();
  if (!problem && ![...cached].some((index) => index > 0))
    tell(`${take.name} is restored, but has to be baked again with this version of Silt and today's meshes.`);
  // If the cache has lost the take, it keeps that bake in its place.
  await engine.keep(take);
}
