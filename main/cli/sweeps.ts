/** Sweeps typed on the command line, which become Wedge nodes. */

import type { Param } from '../../core/graph/params';
import { paramsOf } from '../../core/nodes';
import { NODE_REGISTRY } from '../../core/nodes/evaluator';
import { wedgeRecipe } from '../../core/nodes/recipes';
import { itemsOf } from '../../core/nodes/wedge/sweep';
import { sweepableParams, wedgeProblem } from '../../core/nodes/wedge/target';
import type { Scene } from '../../core/scene/document';
import { addNode, uniqueName } from '../../core/scene/edits';
import { resolveUserPath } from '../disk/paths';
import { UsageError } from './session';
import { refuse } from './values';

type SweepMode = 'list' | 'range' | 'random';

interface SweepFlag {
  mode: SweepMode;
  text: string;
}

export interface SweepOptions extends Partial<Record<SweepMode, SweepFlag[]>> {
  seed?: number;
  together?: boolean;
}

const FORMS: Record<SweepMode, string> = {
  list: 'of the form NODE.PARAM=A,B,C',
  range: 'of the form NODE.PARAM=FROM:TO:COUNT',
  random: 'of the form NODE.PARAM=FROM:TO:COUNT',
};

const SEED_STRIDE = 1_000_003;

export const sweepFlag =
  (mode: SweepMode) =>
  (text: string): SweepFlag =>
    /\.\w+=/.test(text) ? { mode, text } : refuse(`--${mode}`, FORMS[mode], text);

export const hasSweeps = ({ list, range, random }: SweepOptions): boolean => Boolean(list || range || random);

export function addSweeps(base: Scene, options: SweepOptions): Scene {
  const { list = [], range = [], random = [], seed, together = false } = options;
  if (seed !== undefined && random.length === 0)
    throw new UsageError('--seed applies to --random: to change a Wedge node, use --set.');
  if (together && !hasSweeps(options))
    throw new UsageError('--together applies to --list, --range and --random: to change a Wedge node, use --set.');

  let scene = base;
  const added = [...list, ...range, ...random].map((flag, index) => {
    const name = uniqueName(scene, `--${flag.mode} ${flag.text}`);
    // Each random sweep gets its own seed, or the same parameter on two nodes would draw identical values.
    const ownSeed = ((seed ?? 1) + Math.max(index - list.length - range.length, 0) * SEED_STRIDE) % 2 ** 32;
    const params = { ...valuesOfFlag(base, flag), seed: ownSeed, together };
    scene = addNode(scene, { ...wedgeRecipe(params), name, position: [0, 0] });
    return scene.nodes[scene.nodes.length - 1];
  });
  for (const wedge of added) {
    const problem = wedgeProblem(wedge, scene, NODE_REGISTRY);
    if (problem) throw new UsageError(`${wedge.name}: ${problem}`);
  }
  return scene;
}

function valuesOfFlag(scene: Scene, { mode, text }: SweepFlag): Record<string, unknown> {
  // A node's name may contain "." or "=", so match the longest name that the text starts with.
  const names = scene.nodes.map(({ name }) => name).sort((a, b) => b.length - a.length);
  const node = names.find((name) => text.startsWith(`${name}.`)) ?? text.slice(0, text.indexOf('.'));
  const wrong = (): never => refuse(`--${mode}`, FORMS[mode], text);
  const [, parameter, component = 'all', values] =
    /^\.(\w+)(?:\.([xyz]))?=(.*)$/s.exec(text.slice(node.length)) ?? wrong();
  const param = declarationOf(scene, node, parameter);
  if (component !== 'all' && param && param.kind !== 'vector')
    throw new UsageError(`--${mode} ${text}: Only a vector has a component ${component}.`);
  const target = { node, parameter, component, mode };
  if (mode === 'list') return { ...target, values: param?.kind === 'asset' ? absolutePaths(values) : values };
  const [, ...ends] = /^([^:\s]+):([^:\s]+):(\d+)(?::log)?$/.exec(values) ?? wrong();
  const [from, to, count] = ends.map(Number);
  return [from, to, count].every(Number.isFinite)
    ? { ...target, from, to, count, logarithmic: values.endsWith(':log') }
    : wrong();
}

function declarationOf(scene: Scene, name: string, parameter: string): Param | undefined {
  const node = scene.nodes.find((candidate) => candidate.name === name);
  return node && sweepableParams(paramsOf(node)).find(([candidate]) => candidate === parameter)?.[1];
}

/** Paths typed on the command line are relative to the current folder, not to the scene. */
function absolutePaths(list: string): string {
  return itemsOf(list)
    .map((item) => `"${resolveUserPath(process.cwd(), item)}"`)
    .join();
}
