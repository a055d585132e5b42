/** Keeps an export from replacing a mesh that its own scene reads. */
import { SiltError } from '../errors';
import type { Evaluation } from '../nodes/evaluator';
import type { Scene } from '../scene/document';
import { assetPathsOf } from '../scene/edits';
import { upstreamOf } from '../scene/wiring';
import type { AssetReader } from '../storage/assets';
import { solverNameOf } from './simulation';

/**
 * The nodes that feed the Solver or these Export nodes. An unused Mesh File may read the scene's own export, to show
 * it.
 */
export function nodesInUse(scene: Scene, { results }: Evaluation, exportNodes: string[]): Set<string> {
  const feeding = [solverNameOf(scene), ...exportNodes].flatMap((name) => [...upstreamOf(scene, name)]);
  return new Set(feeding.filter((name) => results.get(name)?.state === 'done'));
}

export function meshesReadBy(names: Set<string>, { timeline, nodes }: Scene): string[] {
  return assetPathsOf({ timeline, nodes: nodes.filter(({ name }) => names.has(name)), wires: [] });
}

/** Files are compared by stamp, because a link, or a file system that ignores case, gives one file several paths. */
export async function checkSparesInputs(
  assets: AssetReader,
  files: string[],
  meshes: string[],
  signal: AbortSignal,
): Promise<void> {
  if (meshes.length === 0) return;
  const stamps = await Promise.all(meshes.map((path) => assets.stamp(path)));
  for (const file of files) {
    signal.throwIfAborted();
    const stamp = await assets.stamp(file);
    if (stamp && stamps.includes(stamp))
      throw new SiltError(`${file} is a mesh that the scene reads, so the export needs another name.`);
  }
}
