/** Divides variants into a job's tasks, and evaluates each one so that errors appear before anything is queued. */
import { posix } from 'node:path';
import { z } from 'zod';
import { SiltError } from '../../core/errors';
import { hasFrameMarks } from '../../core/export/exporter';
import type { FrameRange } from '../../core/export/files';
import { checkExportPath, distinctJobs, splitByFile } from '../../core/export/files';
import type { ExportJob } from '../../core/export/job';
import { withNodeName } from '../../core/graph/node-errors';
import { Evaluator, isOff } from '../../core/nodes/evaluator';
import { exportJobOf } from '../../core/nodes/export-job';
import type { Variant } from '../../core/wedge/variants';
import { evaluateQuietly } from '../bake/evaluate';
import { exportsOf } from '../bake/job';
import { type Session, UsageError } from '../cli/session';
import { diskAssets } from '../disk/read';
import { entryOf, MAX_PARTS, type VariantEntry, variantName } from './manifest';
import type { VariantSet } from './variants';

const partSchema = z.object({ node: z.string(), firstFrame: z.int().min(0), lastFrame: z.int().min(0) });

/** The fields of a job's manifest that a task reads. */
export const jobSchema = z.object({
  firstFrame: z.int().min(0),
  lastFrame: z.int().min(0),
  variants: z.array(z.object({ cache: z.string().regex(/^cache\/[0-9a-f]+$/) })),
  parts: z.array(partSchema),
});

/** The work of one export task: a range of frames of one Export node. */
export type ExportPart = z.infer<typeof partSchema>;

export interface JobVariant extends VariantEntry {
  /** Each simulation has its own cache folder, so that no other bake can evict its frames before they are exported. */
  cache: string;
  /** Output paths. A sequence keeps its #### placeholder. */
  outputs: string[];
}

export interface JobTasks {
  variants: JobVariant[];
  /** The same for every variant, since no sweep can move or bypass an Export node. */
  parts: ExportPart[];
  /** The files that some task needs. */
  filesRead: Set<string>;
  warnings: string[];
}

interface CheckedVariant {
  entry: JobVariant;
  exports: { node: string; path: string }[];
  warnings: string[];
}

export async function tasksOf(session: Session, { frames, variants }: VariantSet, chunk: number): Promise<JobTasks> {
  const filesRead = new Set<string>();
  const read = (path: string): Promise<Uint8Array> => {
    filesRead.add(path);
    return diskAssets.read(path);
  };
  const evaluator = new Evaluator({ ...diskAssets, read });
  const checked: CheckedVariant[] = [];
  for (const variant of variants) {
    session.terminal.progress(`Checking variant ${variant.index + 1} of ${variants.length}`);
    const checking = checkVariant(session, evaluator, variant, frames).catch((error) => {
      if (!(error instanceof SiltError) || variant.changes.length === 0) throw error;
      throw new SiltError(`${variantName(variant.index)} (${variant.label}): ${error.message}`);
    });
    checked.push(await checking);
  }
  const { exports } = checked[0];
  const parts = exports.flatMap(({ node, path }) => partsOf(node, frames, hasFrameMarks(path) ? chunk : Infinity));
  if (parts.length > MAX_PARTS)
    throw new UsageError(
      `--chunk ${chunk} makes ${parts.length} export tasks a variant, and the limit is ${MAX_PARTS}.`,
    );
  const undivided = exports
    .filter(({ path }) => !hasFrameMarks(path) && frames.lastFrame - frames.firstFrame >= chunk)
    .map(
      ({ path }) =>
        `${posix.basename(path)} is one file, so one task writes it: put #### in its name to split it across tasks.`,
    );
  return {
    variants: checked.map(({ entry }) => entry),
    parts,
    filesRead,
    warnings: [...new Set(checked.flatMap(({ warnings }) => warnings)), ...undivided],
  };
}

async function checkVariant(
  session: Session,
  evaluator: Evaluator,
  variant: Variant,
  frames: FrameRange,
): Promise<CheckedVariant> {
  const { scene, index } = variant;
  const names = exportsOf(scene).map(({ name }) => name);
  const { simulation, evaluation, warnings } = await evaluateQuietly(scene, names, evaluator, session.signal);
  const checkedJob = async (node: string): Promise<ExportJob & { node: string }> => {
    const job = exportJobOf(scene, evaluation, node);
    checkExportPath(job.path, frames.lastFrame - frames.firstFrame + 1);
    return { ...job, node, path: posix.join(variantName(index), job.path.replaceAll('\\', '/')) };
  };
  const inUse = names.filter((name) => !isOff(evaluation, name));
  const jobs = await Promise.all(inUse.map((node) => withNodeName(node, checkedJob(node))));
  const distinct = distinctJobs(jobs, frames);
  const outputs = distinct.flatMap(splitByFile).map(({ path }) => path);
  const exports = jobs.filter((job) => distinct.includes(job));
  return { entry: { ...entryOf(variant), cache: `cache/${simulation.key}`, outputs }, exports, warnings };
}

function partsOf(node: string, { firstFrame: first, lastFrame: last }: FrameRange, chunk: number): ExportPart[] {
  const parts: ExportPart[] = [];
  for (let firstFrame = first; firstFrame <= last; firstFrame += chunk)
    parts.push({ node, firstFrame, lastFrame: Math.min(firstFrame + chunk - 1, last) });
  return parts;
}
