import { dirname } from 'node:path';
import { SiltError } from '../../core/errors';
import { checkExportPath } from '../../core/export/run';
import { exportNode } from '../../core/nodes/export';
import type { Scene, SceneNode } from '../../core/scene/document';
import { setParams, setTimeline } from '../../core/scene/edits';
import { applyOverride } from '../../core/scene/overrides';
import { asUsage, UsageError } from '../cli/session';
import type { FrameRange } from '../cli/values';
import { locate } from '../disk/folders';
import { resolveTyped } from '../disk/paths';
import { readScene } from '../disk/scenes';

export interface BakeOptions {
  out?: string[];
  frames?: FrameRange;
  set?: string[];
  cache?: string;
}

export interface BakeJob extends FrameRange {
  scene: Scene;
  /** Absolute. */
  paths: string[];
  /** The names of the Export nodes that chose the paths. */
  exportNodes: string[];
}

/** No command line can hold this character. */
const NOT_TYPED = '\0';

const fromHere = (path: string): string => path && resolveTyped(process.cwd(), path);
const exportsOf = (scene: Scene): SceneNode[] => scene.nodes.filter(({ type }) => type === exportNode.type);

/** Works out from the scene and the flags what to bake and where to write it. */
export async function readBakeJob(scenePath: string, { out, frames, set = [] }: BakeOptions): Promise<BakeJob> {
  const original = await readScene(scenePath);
  const scene = applyOverrides(original, set);
  const range = chooseRange(scene, frames);
  const frameCount = range.last - range.first + 1;
  if (out) {
    for (const path of out) asUsage('--out', () => checkExportPath(path, frameCount));
    return { scene, ...range, paths: out, exportNodes: [] };
  }

  // Overriding a scene whose paths are blanked shows which the user typed, even one that equals the scene's own.
  const blanked = exportsOf(original).reduce((so, { name }) => setParams(so, name, { path: NOT_TYPED }), original);
  const typed = exportsOf(applyOverrides(blanked, set)).map(({ params }) => params.path !== NOT_TYPED);
  const paths: string[] = [];
  for (const [index, { name, params }] of exportsOf(scene).entries()) {
    try {
      const path = String(params.path);
      checkExportPath(path, frameCount);
      paths.push(typed[index] ? fromHere(path) : await besideScene(scenePath, path));
    } catch (error) {
      throw error instanceof SiltError ? new SiltError(`Node ${JSON.stringify(name)}: ${error.message}`) : error;
    }
  }
  return { scene, ...range, paths, exportNodes: exportsOf(scene).map(({ name }) => name) };
}

function applyOverrides(scene: Scene, assignments: string[]): Scene {
  return asUsage('--set', () => assignments.reduce((so, text) => applyOverride(so, text, fromHere), scene));
}

function chooseRange(scene: Scene, frames?: FrameRange): FrameRange {
  const { startFrame, endFrame } = scene.timeline;
  if (!frames) return { first: startFrame, last: endFrame };
  if (frames.first < startFrame) {
    throw new UsageError(`--frames starts at ${frames.first}, before the scene's first frame, ${startFrame}.`);
  }
  asUsage('--frames', () => setTimeline(scene, { endFrame: frames.last }));
  return frames;
}

/** A scene may come from a stranger, so by itself it writes only within its own folder. */
async function besideScene(scenePath: string, aim: string): Promise<string> {
  const { path, relative } = await locate(dirname(scenePath), aim.replaceAll('\\', '/'));
  if (relative !== null) return path;
  throw new SiltError(`It would write ${path}, outside the scene's folder: to allow that, give the path with --out.`);
}
