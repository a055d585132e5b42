/** Writes a self-contained job folder. A worker needs only that folder and Silt. */
import { join } from 'node:path';
import { SiltError } from '../../core/errors';
import { assetPathsOf, mapAssetPaths } from '../../core/scene/edits';
import type { Session } from '../cli/session';
import { portablePath } from '../disk/paths';
import { writeScene } from '../disk/scenes';
import { bundleOf, copyBundle } from './assets';
import { fillOrRollBack } from './folder';
import { MANIFEST, variantName, variantScene, writeJson, writeManifest, writeText } from './manifest';
import { TEMPLATE, templateOf } from './openjd';
import type { SchedulerJob } from './scheduler-job';
import { type SbatchOptions, SUBMIT_SCRIPT, submitScriptOf, TASK_SCRIPT, taskScriptOf } from './slurm';
import type { JobTasks } from './tasks';
import type { VariantSet } from './variants';

const ASSETS = 'assets';

export interface JobContents extends SbatchOptions {
  variantSet: VariantSet;
  tasks: JobTasks;
  schedulerJob: SchedulerJob;
}

/** Returns the paths of the copied assets. An unreadable asset that no task needs is a warning, not an error. */
export async function writeJobFolder(
  { signal }: Session,
  folder: string,
  job: JobContents,
): Promise<{ assets: string[]; warnings: string[] }> {
  const { variantSet, tasks, schedulerJob } = job;
  const assets: string[] = [];
  const warnings: string[] = [];
  const names = [ASSETS, TEMPLATE, TASK_SCRIPT, SUBMIT_SCRIPT, MANIFEST];
  await fillOrRollBack(folder, [...names, ...variantSet.variants.map(({ index }) => variantName(index))], async () => {
    const places = new Map<string, string>();
    for (const path of new Set(variantSet.variants.flatMap(({ scene }) => assetPathsOf(scene)))) {
      const bundle = await bundleOf(path).catch((error) => {
        if (!(error instanceof SiltError) || tasks.filesRead.has(path)) throw error;
        warnings.push(`A mesh that the job does not need is left out: ${error.message}`);
      });
      if (!bundle) continue;
      // Each mesh gets its own folder, since two meshes or their buffers may have the same file name.
      const copies = await copyBundle(bundle, join(folder, ASSETS, String(places.size)), signal);
      places.set(path, copies[0]);
      assets.push(...copies);
    }
    for (const { index, scene } of variantSet.variants) {
      signal.throwIfAborted();
      const local = mapAssetPaths(scene, (path) => places.get(path) ?? '');
      await writeScene(join(folder, variantScene(index)), local, join(folder, 'cache'));
    }
    await writeJson(join(folder, TEMPLATE), templateOf(schedulerJob));
    await writeText(join(folder, TASK_SCRIPT), taskScriptOf(schedulerJob));
    await writeText(join(folder, SUBMIT_SCRIPT), submitScriptOf(schedulerJob, job));
    await writeManifest(folder, 'silt-job', variantSet.frames, {
      name: schedulerJob.name,
      assets: assets.map((path) => portablePath(folder, path)),
      variants: tasks.variants,
      parts: tasks.parts,
    });
  });
  return { assets, warnings };
}
