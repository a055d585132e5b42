import { join } from 'node:path';
import { Baker } from '../bake/baker';
import { readBakeJob } from '../bake/job';
import { type Session, UsageError } from '../cli/session';
import { readManifest, variantScene } from '../farm/manifest';
import { jobSchema } from '../farm/tasks';

export interface TaskOptions {
  variant: number;
  part?: number;
}

/** A task is an ordinary bake, so a task that is restarted resumes from its last checkpoint. */
export async function taskCommand(session: Session, folder: string, options: TaskOptions): Promise<void> {
  const manifest = await readManifest(folder, 'silt-job', jobSchema);
  const { cache } = pick('--variant', manifest.variants, options.variant);
  const part = options.part === undefined ? undefined : pick('--part', manifest.parts, options.part);
  const { firstFrame, lastFrame } = part ?? manifest;
  const scenePath = join(folder, variantScene(options.variant));
  const job = await readBakeJob(scenePath, { frames: { firstFrame, lastFrame }, only: part ? [part.node] : [] });
  const { report, lines } = await new Baker(session, join(folder, cache)).run(job);
  session.terminal.succeed({ variant: options.variant, part: options.part ?? null, ...report }, lines);
}

function pick<Item>(flag: string, items: Item[], index: number): Item {
  if (index < items.length) return items[index];
  throw new UsageError(`${flag} must be below ${items.length} in this job, not ${index}.`);
}
