import { join, parse } from 'node:path';
import { messageOf } from '../../core/errors';
import { counted } from '../../core/wording';
import { DetailedError, type Session } from '../cli/session';
import { requireFree } from '../farm/folder';
import { writeJobFolder } from '../farm/job-folder';
import { folderBeside, MANIFEST } from '../farm/manifest';
import { TEMPLATE } from '../farm/openjd';
import { jobNameFrom, type SchedulerJob } from '../farm/scheduler-job';
import { queueOnSlurm, runWithOpenjd, type Scheduler } from '../farm/schedulers';
import { type SbatchOptions, SUBMIT_SCRIPT } from '../farm/slurm';
import { tasksOf } from '../farm/tasks';
import { prepareVariants, type VariantOptions } from '../farm/variants';

export interface SubmitFlags extends VariantOptions, SbatchOptions {
  to?: Scheduler;
  chunk: number;
  name?: string;
  silt?: string;
}

export async function submitCommand(session: Session, scenePath: string, options: SubmitFlags): Promise<void> {
  const { terminal, signal, appFolder } = session;
  const { to, chunk, silt } = options;
  const variantSet = await prepareVariants(session, scenePath, options);
  const folder = options.dir ?? folderBeside(scenePath, 'job');
  await requireFree(folder);
  const tasks = await tasksOf(session, variantSet, chunk);
  const schedulerJob: SchedulerJob = {
    name: jobNameFrom(options.name ?? parse(scenePath).name),
    variants: tasks.variants.length,
    parts: tasks.parts.length,
    launcher: silt ? [silt] : [process.execPath, join(appFolder, 'out', 'main', 'cli.js')],
  };
  const written = await writeJobFolder(session, folder, { ...options, variantSet, tasks, schedulerJob });
  const warnings = [...tasks.warnings, ...written.warnings];
  for (const warning of warnings) terminal.warn(warning);

  const at = (name: string): string => join(folder, name);
  const result = {
    folder,
    manifest: at(MANIFEST),
    template: at(TEMPLATE),
    script: at(SUBMIT_SCRIPT),
    assets: written.assets,
    variants: tasks.variants.map((variant) => ({
      ...variant,
      scene: at(variant.scene),
      cache: at(variant.cache),
      outputs: variant.outputs.map(at),
    })),
    bakeTasks: schedulerJob.variants,
    exportTasks: schedulerJob.variants * schedulerJob.parts,
    scheduler: to ?? null,
    jobIds: [] as string[],
    warnings: [...variantSet.warnings, ...warnings],
  };
  const writtenBut = (outcome: string): string => `The job is written to ${folder}, but ${outcome}.`;
  session.ifKilled({ message: writtenBut('was cancelled'), details: result });
  try {
    if (to === 'slurm') result.jobIds = await queueOnSlurm(session, folder);
    if (to === 'openjd') await runWithOpenjd(session, folder);
  } catch (error) {
    const outcome = signal.aborted ? 'was cancelled' : `failed on ${to}: ${messageOf(error)}`;
    throw new DetailedError(writtenBut(outcome), result);
  }

  const counts = `${counted(result.bakeTasks, 'bake task')} and ${counted(result.exportTasks, 'export task')}`;
  const nextSteps: Record<Scheduler | 'none', string[]> = {
    slurm: [`Queued on Slurm as ${result.jobIds.join(', ')}.`],
    openjd: ['openjd has finished every task.'],
    none: [`To start it, run in that folder: sh ${SUBMIT_SCRIPT} (Slurm), or openjd run ${TEMPLATE}`],
  };
  terminal.succeed(result, [`Wrote a job of ${counts} to ${folder}`, ...nextSteps[to ?? 'none']]);
}
