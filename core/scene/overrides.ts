/** Changes that are typed as `NODE.PARAM=VALUE`, where VALUE is JSON or a bare word. */
import { SiltError } from '../errors';
import { kindProblem, type Param, type ParamValue, rangeProblem } from '../graph/params';
import { AXES, parseValue } from '../graph/parse-value';
import { definitionOf, paramsOf } from '../nodes';
import type { Vec3 } from '../vec3';
import { listed } from '../wording';
import { findNode, type Scene, type SceneNode } from './document';
import { setKeys, setParams, setTimeline } from './edits';
import { overwriteParams, paramAt } from './keying';

/** As NODE, this means the scene's frame range and rate, unless a node has this name. */
const TIMELINE = 'timeline';
/** As PARAM, this sets all the values of one of the node's presets, unless a parameter has this name. */
const PRESET = 'preset';

interface Assignment {
  name: string;
  param: string;
  /** The component of a vector that is set, or -1 for the whole value. */
  axis: number;
  text: string;
}

/** `locateAsset` resolves a path to a file to read. */
export function applyOverride(scene: Scene, assignment: string, locateAsset: (path: string) => string): Scene {
  const { name, param, axis, text } = split(scene, assignment);
  const node = scene.nodes.find((candidate) => candidate.name === name);
  if (!node && name === TIMELINE) return overrideTimeline(scene, param, text);
  if (!node) {
    const names = scene.nodes.map((other) => other.name);
    throw new SiltError(`There is no node named ${JSON.stringify(name)} (the scene has ${listed(names)}).`);
  }
  const params = paramsOf(node);
  const { presets } = definitionOf(node.type);
  if (!Object.hasOwn(params, param)) {
    return overwriteParams(scene, name, param === PRESET && presets ? presetValues(node, text) : { [param]: text });
  }
  const declared = params[param];
  const value = axis < 0 ? readValue(text, declared) : withComponent(scene, node, { name, param, axis, text });
  // The editor keeps a value that is out of range and shows the error on its node. A command line is refused at once.
  const problem = kindProblem(declared, value) ?? rangeProblem(declared, value as ParamValue);
  if (problem) throw new SiltError(`Node ${JSON.stringify(name)}: ${param} ${problem}.`);
  const isAsset = declared.kind === 'asset' && typeof value === 'string';
  return overwriteParams(scene, name, { [param]: isAsset ? locateAsset(value) : value });
}

/**
 * Why an assignment that has been applied changes nothing, as a clause. `inUse` names the nodes that affect the output.
 */
export function whyIneffective(scene: Scene, assignment: string, inUse: ReadonlySet<string>): string | undefined {
  const { name, param } = split(scene, assignment);
  if (!scene.nodes.some((node) => node.name === name)) return undefined;
  const { type, params, bypassed } = findNode(scene, name);
  if (bypassed) return 'the node is bypassed';
  if (!inUse.has(name)) return 'the node is not in use';
  const applies = definitionOf(type).params[param]?.appliesWhen?.(params) ?? true;
  return applies ? undefined : `the node's other settings leave ${param} unused`;
}

/** A name may itself hold "." or "=", so each place where the assignment could split is tried. */
function split(scene: Scene, assignment: string): Assignment {
  const splits = [...assignment.matchAll(/\.(?=((\w+)(?:\.([xyz]))?=))/g)].map(
    ({ index, 1: rest, 2: param, 3: axis }) => ({
      name: assignment.slice(0, index),
      param,
      axis: AXES.indexOf(axis),
      text: assignment.slice(index + 1 + rest.length),
    }),
  );
  if (splits.length === 0) throw new SiltError(`${JSON.stringify(assignment)} is not of the form NODE.PARAM=VALUE.`);
  return splits.find(({ name }) => scene.nodes.some((node) => node.name === name)) ?? splits[0];
}

function readValue(text: string, param: Param): unknown {
  const typed = parseValue(text, param);
  try {
    const json: unknown = JSON.parse(text);
    return kindProblem(param, json) && !kindProblem(param, typed) ? typed : json;
  } catch {
    return typed;
  }
}

function withComponent({ timeline }: Scene, node: SceneNode, { name, param, axis, text }: Assignment): Vec3 {
  const declared = definitionOf(node.type).params[param];
  const subject = `Node ${JSON.stringify(name)}: ${param}`;
  if (declared.kind !== 'vector') throw new SiltError(`${subject} is not a vector, so it has no ${AXES[axis]}.`);
  const asNumber: Param = { ...declared, kind: 'number', default: 0 };
  const value = parseValue(text, asNumber);
  const problem = kindProblem(asNumber, value);
  if (problem) throw new SiltError(`${subject}.${AXES[axis]} ${problem}.`);
  return (paramAt(node, param, timeline.startFrame) as Vec3).map((old, at) => (at === axis ? value : old)) as Vec3;
}

function presetValues({ name, type }: SceneNode, text: string): Record<string, unknown> {
  const { presets = [] } = definitionOf(type);
  const loose = (label: string): string => label.toLowerCase().replace(/[\s"_-]/g, '');
  const preset = presets.find(({ label }) => loose(label) === loose(text));
  if (preset) return preset.values;
  const labels = presets.map(({ label }) => label).join(', ');
  throw new SiltError(`Node ${JSON.stringify(name)}: ${PRESET} must be one of ${labels}, not ${JSON.stringify(text)}.`);
}

function overrideTimeline(scene: Scene, field: string, text: string): Scene {
  const { timeline } = scene;
  if (!Object.hasOwn(timeline, field))
    throw new SiltError(`The timeline has no ${field} (it has ${Object.keys(timeline).join(', ')}).`);
  const value = text.trim() === '' ? Number.NaN : Number(text);
  if (Number.isNaN(value))
    throw new SiltError(`The timeline's ${field} must be a number, not ${JSON.stringify(text)}.`);
  return field === 'startFrame' ? renumbered(scene, value) : setTimeline(scene, { [field]: value });
}

/** Renumbers the shot to start at another frame. The last frame, keyframes and frame parameters all shift with it. */
function renumbered(scene: Scene, startFrame: number): Scene {
  const shift = startFrame - scene.timeline.startFrame;
  let moved = setTimeline(scene, { startFrame, endFrame: scene.timeline.endFrame + shift });
  for (const node of scene.nodes) {
    const { name, params, keys = {} } = node;
    for (const [param, declared] of Object.entries(paramsOf(node))) {
      const value = params[param];
      if ('isFrame' in declared && declared.isFrame && typeof value === 'number')
        moved = setParams(moved, name, { [param]: Math.max(value + shift, 0) });
    }
    for (const [param, list] of Object.entries(keys))
      moved = setKeys(
        moved,
        name,
        param,
        list.map((key) => ({ ...key, frame: key.frame + shift })),
      );
  }
  return moved;
}
