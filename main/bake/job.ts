import { dirname } from 'node:path';
import { SiltError } from '../../core/errors';
import type { AttributeName } from '../../core/export/attributes';
import type { FrameRange } from '../../core/export/files';
import { checkExportPath, filesOf } from '../../core/export/files';
import { DEFAULT_OPTIONS, type ExportJob, plainJob } from '../../core/export/job';
import type { PresetName } from '../../core/export/presets';
import { withNodeName } from '../../core/graph/node-errors';
import { simulationOf } from '../../core/jobs/simulation';
import { type Evaluation, isOff } from '../../core/nodes/evaluator';
import { exportJobOf } from '../../core/nodes/export-job';
import { findSolver, isExport } from '../../core/nodes/roles';
import { findNode, type Scene, type SceneNode } from '../../core/scene/document';
import { removeNodes, setParams, setTimeline } from '../../core/scene/edits';
import { applyOverride, whyIneffective } from '../../core/scene/overrides';
import { upstreamOf } from '../../core/scene/wiring';
import { asUsage, UsageError } from '../cli/session';
import { locate } from '../disk/folders';
import { resolveUserPath } from '../disk/paths';
import { readScene } from '../disk/scenes';

export interface BakeOptions {
  out?: string[];
  preset?: PresetName;
  attributes?: AttributeName[];
  allowOutside?: boolean;
  frames?: FrameRange;
  set?: string[];
  cache?: string;
  /** Run only the Export nodes with these names. */
  only?: string[];
}

export interface BakeJob extends FrameRange {
  scene: Scene;
  /** The names of the Export nodes in use. */
  exportNodes: string[];
  /** Warnings about the flags, such as a `--set` that has no effect. */
  warnings: string[];
  /** True if the job fills the cache and writes no export on purpose, as a farm's bake task does. */
  isCacheOnly?: boolean;
  /** The exports to write, with absolute paths. `evaluation` must cover the Solver and `exportNodes`. */
  exportsFrom(evaluation: Evaluation): Promise<ExportJob[]>;
}

/** Marks a path that no `--set` has replaced. A command line cannot contain this character. */
const NOT_TYPED = '\0';

const fromCurrentFolder = (path: string): string => path && resolveUserPath(process.cwd(), path);
export const exportsOf = (scene: Scene): SceneNode[] => scene.nodes.filter(isExport);

/** Works out from the scene and the flags what to bake and where to write it. */
export async function readBakeJob(scenePath: string, options: BakeOptions): Promise<BakeJob> {
  const { out, preset, attributes, allowOutside, frames, set = [], only } = options;
  checkOutFlags(options);
  const whole = await readScene(scenePath);
  const original = only ? keepExports(whole, only) : whole;
  const scene = applyOverrides(original, set);
  const range = chooseRange(scene, frames);
  const frameCount = range.lastFrame - range.firstFrame + 1;
  if (out) {
    for (const path of out) asUsage('--out', () => checkExportPath(path, frameCount));
    const chosen = { preset: preset ?? DEFAULT_OPTIONS.preset, attributes: attributes ?? DEFAULT_OPTIONS.attributes };
    const exportsFrom = async (evaluation: Evaluation): Promise<ExportJob[]> =>
      out.map((path) => plainJob(simulationOf(scene, evaluation), path, chosen));
    return {
      scene,
      ...range,
      exportNodes: [],
      warnings: ineffectiveOverrides([scene], set, { usesExports: false }),
      exportsFrom,
    };
  }

  // To find the paths that came from `--set`, even if equal to the scene's own, blank them all and apply it again.
  const blanked = exportsOf(original).reduce(
    (edited, { name }) => setParams(edited, name, { path: NOT_TYPED }),
    original,
  );
  const typed = exportsOf(applyOverrides(blanked, set)).map(({ params }) => params.path !== NOT_TYPED);
  const exportNodes = exportsOf(scene).map(({ name }) => name);
  const folder = dirname(scenePath);
  const resolveOutput = async (job: ExportJob, isTyped: boolean): Promise<ExportJob> => {
    checkExportPath(job.path, frameCount);
    if (isTyped) return { ...job, path: fromCurrentFolder(job.path) };
    const resolved = { ...job, path: resolveUserPath(folder, job.path.replaceAll('\\', '/')) };
    if (!allowOutside) await checkInside(folder, filesOf(resolved, range));
    return resolved;
  };
  const exportsFrom = async (evaluation: Evaluation): Promise<ExportJob[]> => {
    const jobs: ExportJob[] = [];
    for (const [index, name] of exportNodes.entries()) {
      if (isOff(evaluation, name)) continue;
      jobs.push(await withNodeName(name, resolveOutput(exportJobOf(scene, evaluation, name), typed[index])));
    }
    return jobs;
  };
  return {
    scene,
    ...range,
    exportNodes,
    warnings: ineffectiveOverrides([scene], set),
    exportsFrom,
    isCacheOnly: only?.length === 0,
  };
}

export function checkOutFlags({ out, preset, attributes }: BakeOptions): void {
  if (out || !(preset || attributes)) return;
  throw new UsageError(
    `${preset ? '--preset' : '--attributes'} applies to --out: to change an Export node, use --set.`,
  );
}

/** Removes every Export node that is not in `names`. */
export function keepExports(scene: Scene, names: string[]): Scene {
  const kept = names.map((name) => findNode(scene, name));
  return removeNodes(
    scene,
    exportsOf(scene).flatMap((node) => (kept.includes(node) ? [] : node.name)),
  );
}

export function applyOverrides(scene: Scene, assignments: string[]): Scene {
  return asUsage('--set', () =>
    assignments.reduce((edited, text) => applyOverride(edited, text, fromCurrentFolder), scene),
  );
}

/** A warning for each `--set` that makes no difference to any of the scenes. */
export function ineffectiveOverrides(scenes: Scene[], assignments: string[], { usesExports = true } = {}): string[] {
  const causeIn = (scene: Scene, assignment: string): string | undefined => {
    const ends = [findSolver(scene) ?? [], usesExports ? exportsOf(scene) : []].flat();
    return whyIneffective(scene, assignment, new Set(ends.flatMap(({ name }) => [...upstreamOf(scene, name)])));
  };
  return assignments
    .filter((assignment) => scenes.every((scene) => causeIn(scene, assignment)))
    .map((assignment) => `--set ${assignment} has no effect, as ${causeIn(scenes[0], assignment)}.`);
}

export function chooseRange(scene: Scene, frames?: FrameRange): FrameRange {
  const { startFrame, endFrame } = scene.timeline;
  if (!frames) return { firstFrame: startFrame, lastFrame: endFrame };
  if (frames.firstFrame < startFrame) {
    throw new UsageError(`--frames starts at ${frames.firstFrame}, before the scene's first frame, ${startFrame}.`);
  }
  asUsage('--frames', () => setTimeline(scene, { endFrame: frames.lastFrame }));
  return frames;
}

/**
 * Scenes are untrusted, so by default they write only inside their folder. Any file may be a symlink, so check each.
 */
async function checkInside(folder: string, files: string[]): Promise<void> {
  for (const file of files) {
    if ((await locate(folder, file)).relative !== null) continue;
    throw new SiltError(`It would write ${file}, outside the scene's folder: to allow that, add --allow-outside.`);
  }
}
