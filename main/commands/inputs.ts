/** Keeps an export from replacing a mesh that its own scene reads. */
import { SiltError } from '../../core/errors';
import { type FrameRange, filesOf } from '../../core/export/files';
import type { ExportJob } from '../../core/export/job';
import type { Evaluation } from '../../core/graph/evaluator';
import type { Scene } from '../../core/scene/document';
import { assetPathsOf } from '../../core/scene/edits';
import { diskAssets } from '../disk/read';

/** Only nodes in use count, so a spare one may show what the scene has exported. */
export function meshesRead({ timeline, nodes }: Scene, { results }: Evaluation): string[] {
  return assetPathsOf({ timeline, nodes: nodes.filter(({ name }) => results.get(name)?.state === 'done'), wires: [] });
}

/** By stamp, since a link or another case of its letters gives a file a second name. */
export async function checkSparesInputs(jobs: ExportJob[], range: FrameRange, meshes: string[]): Promise<void> {
  if (meshes.length === 0) return;
  const stamps = await Promise.all(meshes.map((path) => diskAssets.stamp(path)));
  for (const file of jobs.flatMap((job) => filesOf(job, range))) {
    const stamp = await diskAssets.stamp(file);
    if (stamp && stamps.includes(stamp))
      throw new SiltError(`${file} is a mesh that the scene reads, so the export needs another name.`);
  }
}
