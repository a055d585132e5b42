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
/** The frame number with what sets it off, or else the extension. */
const NAME_ENDING = /[._-]?#[^/\\]*$|\.[^./\\]*$/;
/** How Nuke, Houdini, Maya and RV write the frame number. */
const FOREIGN_MARK = /(%\d*d|\$F\d?|\$\{F\d?\}|<[Ff]\d?>|(?<=[._-])@+)(?=[._-][^/\\]*$)/;

/** Refuses a path whose format is unknown, or whose frame marks do not suit its format. */
export function checkExportPath(path: string, frameCount: number): void {
  const { filePerFrame, label } = exporterFor(path);
  const [foreign] = FOREIGN_MARK.exec(path) ?? [];
  if (foreign) throw new SiltError(`${path} has ${foreign} in its name, but Silt writes the frame number as ####.`);
  if (filePerFrame && frameCount > 1 && !hasFrameMarks(path)) {
    throw new SiltError(`${path} needs #### in its name for the frame number, as ${label} holds one frame a file.`);
  }
}

/** Where a file holds one object, each object after the first gets a job of its own, with its name in the path. */
export function splitByFile(job: ExportJob): ExportJob[] {
  if (!exporterFor(job.path).filePerFrame) return [job];
  const [first, ...others] = job.objects;
  const words = others.map(({ name }) => [...name.replace(/[^\p{L}\p{N}-]/gu, '_')].slice(0, LONGEST_SUFFIX).join(''));
  const paths = distinctNames(words).map((word) => job.path.replace(NAME_ENDING, (ending) => `_${word}${ending}`));
  return [{ ...job, objects: [first] }, ...others.map((other, at) => ({ ...job, path: paths[at], objects: [other] }))];
}

/** The path itself, or one for each frame if it has frame marks. */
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
