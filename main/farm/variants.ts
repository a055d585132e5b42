/** Expands a scene and the flags into one scene for each variant, which writes only inside its own folder. */
import { posix } from 'node:path';
import { exporterFor } from '../../core/export';
import { ATTRIBUTE_NAMES } from '../../core/export/attributes';
import type { FrameRange } from '../../core/export/files';
import { checkExportPath } from '../../core/export/files';
import { DEFAULT_OPTIONS } from '../../core/export/job';
import { type ApplicationPreset, PRESETS } from '../../core/export/presets';
import { solverNameOf } from '../../core/jobs/simulation';
import { exportRecipe } from '../../core/nodes/recipes';
import { isWedge } from '../../core/nodes/roles';
import { findNode, type Scene } from '../../core/scene/document';
import { addNode, removeNodes, setParams, uniqueName } from '../../core/scene/edits';
import { wireInto } from '../../core/scene/starter';
import { type Variant, variantsOf } from '../../core/wedge/variants';
import { fileNameOf } from '../../core/wording';
import {
  applyOverrides,
  type BakeOptions,
  checkOutFlags,
  chooseRange,
  exportsOf,
  ineffectiveOverrides,
  keepExports,
} from '../bake/job';
import { asUsage, type Session, UsageError } from '../cli/session';
import { addSweeps, hasSweeps, type SweepOptions } from '../cli/sweeps';
import { readScene } from '../disk/scenes';

export interface VariantOptions
  extends SweepOptions,
    Pick<BakeOptions, 'out' | 'preset' | 'attributes' | 'frames' | 'set'> {
  dir?: string;
}

export interface VariantSet {
  frames: FrameRange;
  /** A scene with no sweep has one variant, with no changes. */
  variants: Variant[];
  /** Warnings about the flags and the scene's Export nodes. They have already been printed. */
  warnings: string[];
}

const DEFAULT_OUTPUT = 'particles.abc';
const NODE_OFFSET = [300, 200];

export async function prepareVariants(
  { terminal }: Session,
  scenePath: string,
  options: VariantOptions,
): Promise<VariantSet> {
  checkOutFlags(options);
  const { takes: _takes, ...read } = await readScene(scenePath);
  let scene = applyOverrides(read, options.set ?? []);
  const frames = chooseRange(scene, options.frames);
  for (const name of options.out ?? []) {
    if (leadsOutside(name))
      throw new UsageError(`--out names a file inside each variant's folder, not ${JSON.stringify(name)}: see --dir.`);
    asUsage('--out', () => checkExportPath(name, frames.lastFrame - frames.firstFrame + 1));
  }
  if (options.out || exportsOf(scene).every(({ bypassed }) => bypassed)) scene = withOutputs(scene, options);
  const warnings: string[] = [];
  for (const { name, params, bypassed } of exportsOf(scene)) {
    if (bypassed || !leadsOutside(String(params.path))) continue;
    const path = `./${fileNameOf(String(params.path))}`;
    warnings.push(`Node ${JSON.stringify(name)} points outside the scene's folder, so each variant writes ${path}.`);
    scene = setParams(scene, name, { path });
  }

  const swept = variantsOf(addSweeps(hasSweeps(options) ? withoutWedges(scene) : scene, options));
  const variants = swept.length > 0 ? swept : [{ index: 0, label: 'as it is', changes: [], scene }];
  const plain = variants.map((variant) => ({ ...variant, scene: withoutWedges(variant.scene) }));
  const scenes = plain.map((variant) => variant.scene);
  warnings.push(...ineffectiveOverrides(scenes, options.set ?? []));
  for (const warning of warnings) terminal.warn(warning);
  return { frames, variants: plain, warnings };
}

/** Applies both POSIX and Windows rules, since a job may run on another system than the one that wrote it. */
function leadsOutside(path: string): boolean {
  const slashed = path.replaceAll('\\', '/');
  return /^(\/|~\/|[a-z]:)/i.test(slashed) || posix.normalize(slashed).startsWith('../');
}

function withoutWedges(scene: Scene): Scene {
  return removeNodes(
    scene,
    scene.nodes.filter(isWedge).map(({ name }) => name),
  );
}

/** Replaces the Export nodes by ones that write what `silt bake --out` would. */
function withOutputs(base: Scene, options: VariantOptions): Scene {
  const { out = [DEFAULT_OUTPUT], preset = DEFAULT_OPTIONS.preset, attributes = DEFAULT_OPTIONS.attributes } = options;
  const { meshesOnly = false }: ApplicationPreset = PRESETS[preset];
  const solver = findNode(base, solverNameOf(base));
  const toggles = Object.fromEntries(ATTRIBUTE_NAMES.map((name) => [name, attributes.includes(name)]));
  return out.reduce(
    (scene, path, row) => {
      const { type } = exportRecipe();
      const name = uniqueName(scene, type);
      const params = { path, preset, cloth: meshesOnly || !exporterFor(path).filePerFrame, ...toggles };
      const position = [solver.position[0] + NODE_OFFSET[0], solver.position[1] + row * NODE_OFFSET[1]] as const;
      const added = addNode(scene, { name, type, position, params });
      return wireInto(added, solver.name, name);
    },
    keepExports(base, []),
  );
}
