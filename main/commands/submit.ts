import { join, parse } from 'node:path';
import { messageOf } from '../../core/errors';
import { counted } from '../../core/wording';
import { DetailedError, type Session } from '../cli/session';
import { requireFree } from '../farm/folder';
import { gather } from '../farm/gather';
import { queueOnSlurm, runWithOpenjd, type Scheduler } from '../farm/hand-over';
import { folderBeside, MANIFEST } from '../farm/manifest';
import { TEMPLATE } from '../farm/openjd';
import { jobNameFrom, type Outline } from '../farm/outline';
import { type PlanOptions, planVariants } from '../farm/plan';
import { type SbatchOptions, SUBMIT_SCRIPT } from '../farm/slurm';
import { tasksOf } from '../farm/tasks';

export interface SubmitOptions extends PlanOptions, SbatchOptions {
  to?: Scheduler;
  chunk: number;
  name?: string;
  silt?: string;
}

export async function submitCommand(session: Session, scenePath: string, options: SubmitOptions): Promise<void> {
  const { terminal, signal, appFolder } = session;
  const { to, chunk, silt } = options;
  const plan = await planVariants(session, scenePath, options);
  const folder = options.dir ?? folderBeside(scenePath, 'job');
  await requireFree(folder);
  const tasks = await tasksOf(session, plan, chunk);
  const outline: Outline = {
    name: jobNameFrom(options.name ?? parse(scenePath).name),
    variants: tasks.variants.length,
    parts: tasks.parts.length,
    launcher: silt ? [silt] : [process.execPath, join(appFolder, 'out', 'main', 'cli.js')],
  };
  const gathered = await gather(session, folder, { ...options, plan, tasks, outline });
  const warnings = [...tasks.warnings, ...gathered.warnings];
  for (const warning of warnings) terminal.warn(warning);

  const at = (name: string): string => join(folder, name);
  const result = {
    folder,
    manifest: at(MANIFEST),
    template: at(TEMPLATE),
    script: at(SUBMIT_SCRIPT),
    assets: gathered.assets,
    variants: tasks.variants.map((variant) => ({
      ...variant,
      scene: at(variant.scene),
      cache: at(variant.cache),
      outputs: variant.outputs.map(at),
    })),
    bakeTasks: outline.variants,
    exportTasks: outline.variants * outline.parts,
    scheduler: to ?? null,
    jobIds: [] as string[],
    warnings: [...plan.warnings, ...warnings],
  };
  const writtenBut = (outcome: string): string => `The job is written to ${folder}, but ${outcome}.`;
  session.ifKilled({ sentence: writtenBut('was cancelled'), details: result });
  try {
    if (to === 'slurm') result.jobIds = await queueOnSlurm(session, folder);
    if (to === 'openjd') await runWithOpenjd(session, folder);
  } catch (error) {
    const outcome = signal.aborted ? 'was cancelled' : `failed on ${to}: ${messageOf(error)}`;
    throw new DetailedError(writtenBut(outcome), result);
  }

  const counts = `${counted(result.bakeTasks, 'bake task')} and ${counted(result.exportTasks, 'export task')}`;
  const sequels: Record<Scheduler | 'nobody', string[]> = {
    slurm: [`Queued on Slurm as ${result.jobIds.join(', ')}.`],
    openjd: ['openjd has run them all.'],
    nobody: [`To start it, run in that folder: sh ${SUBMIT_SCRIPT} (Slurm), or openjd run ${TEMPLATE}`],
  };
  terminal.succeed(result, [`Wrote a job of ${counts} to ${folder}`, ...sequels[to ?? 'nobody']]);
}
