// Which files a job writes.
import { SiltError } from '../errors';
import { distinctNames } from '../formats/names';
import { exporterFor } from '.';
import { framePath, hasFrameMarks } from './exporter';
import type { ExportJob } from './job';

/** Frame numbers, inclusive. */
export interface FrameRange {
  firstFrame: number;
  lastFrame: number;
}

const LONGEST_SUFFIX = 40;
/** Where an object's name is inserted: before the frame number and its separator, or else before the extension. */
const NAME_ENDING = /[._-]?#[^/\\]*$|\.[^./\\]*$/;
/** The placeholders for the frame number in Nuke, Houdini, Maya and RV. */
const OTHER_PLACEHOLDER = /(%\d*d|\$F\d?|\$\{F\d?\}|<[Ff]\d?>|(?<=[._-])@+)(?=[._-][^/\\]*$)/;

/** Refuses a path whose format is unknown, or which lacks the #### that its format needs. */
export function checkExportPath(path: string, frameCount: number): void {
  const { filePerFrame, label } = exporterFor(path);
  const [placeholder] = OTHER_PLACEHOLDER.exec(path) ?? [];
  if (placeholder)
    throw new SiltError(`${path} has ${placeholder} in its name, but Silt writes the frame number as ####.`);
  if (filePerFrame && frameCount > 1 && !hasFrameMarks(path)) {
    throw new SiltError(`${path} needs #### in its name for the frame number, as ${label} holds one frame a file.`);
  }
}

/** For a format that holds one object a file: a job for each object. All but the first get their name in the path. */
export function splitByFile(job: ExportJob): ExportJob[] {
  if (!exporterFor(job.path).filePerFrame) return [job];
  const [first, ...others] = job.objects;
  const words = others.map(({ name }) => [...name.replace(/[^\p{L}\p{N}-]/gu, '_')].slice(0, LONGEST_SUFFIX).join(''));
  const paths = distinctNames(words).map((word) => job.path.replace(NAME_ENDING, (ending) => `_${word}${ending}`));
  return [{ ...job, objects: [first] }, ...others.map((other, at) => ({ ...job, path: paths[at], objects: [other] }))];
}

/** The path itself, or one for each frame if it has #### in its name. */
export function filesAt(path: string, { firstFrame, lastFrame }: FrameRange): string[] {
  if (!hasFrameMarks(path)) return [path];
  return Array.from({ length: lastFrame - firstFrame + 1 }, (_, index) => framePath(path, firstFrame + index));
}

/** Every file that a job would write. */
export function filesOf(job: ExportJob, range: FrameRange): string[] {
  return splitByFile(job).flatMap(({ path }) => filesAt(path, range));
}

/** Drops the jobs that repeat another, and refuses different ones that would write over each other. */
export function distinctJobs(jobs: ExportJob[], range: FrameRange): ExportJob[] {
  const describe = ({ path, preset, attributes, objects }: ExportJob): string =>
    JSON.stringify([path, preset, attributes, objects]);
  const distinct = [...new Map(jobs.map((job) => [describe(job), job])).values()];
  const taken = new Set<string>();
  for (const file of distinct.flatMap((job) => filesOf(job, range))) {
    if (taken.has(file)) throw new SiltError(`Two different exports would both write ${file}.`);
    taken.add(file);
  }
  return distinct;
}
