/**
 * Every change to a scene. Each returns the scene it was given if nothing changes, and throws `SiltError` to refuse.
 */
import type { Key } from '../animation/keys';
import { SiltError } from '../errors';
import { activeParams } from '../graph/param-variants';
import { defaultValues, isAnimatable, kindProblem, type ParamValues, valuesProblem } from '../graph/params';
import { definitionOf } from '../nodes';
import { findNode, frameCountOf, type Scene, type SceneNode, type Timeline, type Wire } from './document';
import { isSameWire, wireProblem } from './wiring';

export const MAX_FRAMES = 100_000;
const MAX_FRAME_NUMBER = 1_000_000;

/** `wanted`, or `wanted2`, `wanted3` and so on if that is taken. */
export function uniqueName(scene: Scene, wanted: string): string {
  const taken = new Set(scene.nodes.map((node) => node.name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
  return name;
}

function checkNewName(scene: Scene, name: string): void {
  if (name.trim() === '') throw new SiltError('A node needs a name.');
  if (uniqueName(scene, name) !== name) throw new SiltError(`There is already a node named ${JSON.stringify(name)}.`);
}

export function addNode(
  scene: Scene,
  node: Omit<SceneNode, 'params' | 'keys' | 'bypassed'> & { params?: Record<string, unknown> },
): Scene {
  const { name, type, position, params = {} } = node;
  checkNewName(scene, name);
  const added = { name, type, position, params: {} };
  return setParams({ ...scene, nodes: [...scene.nodes, added] }, name, params);
}

export function removeNodes(scene: Scene, names: readonly string[]): Scene {
  const nodes = scene.nodes.filter((node) => !names.includes(node.name));
  if (nodes.length === scene.nodes.length) return scene;
  return { ...scene, nodes, wires: scene.wires.filter(({ from, to }) => !names.includes(from) && !names.includes(to)) };
}

function updateNode(scene: Scene, name: string, change: Partial<SceneNode>): Scene {
  const node = findNode(scene, name);
  const updated = { ...node, ...change };
  if (JSON.stringify(updated) === JSON.stringify(node)) return scene;
  return { ...scene, nodes: scene.nodes.map((other) => (other === node ? updated : other)) };
}

export function moveNode(scene: Scene, name: string, position: readonly [number, number]): Scene {
  return updateNode(scene, name, { position });
}

export function setBypassed(scene: Scene, name: string, bypassed: boolean): Scene {
  const node = findNode(scene, name);
  const { bypassed: was = false, ...active } = node;
  if (was === bypassed) return scene;
  const updated: SceneNode = bypassed ? { ...active, bypassed } : active;
  return { ...scene, nodes: scene.nodes.map((other) => (other === node ? updated : other)) };
}

export function renameNode(scene: Scene, name: string, newName: string): Scene {
  if (newName === name) return scene;
  checkNewName(scene, newName);
  const renamed = (end: string): string => (end === name ? newName : end);
  const wires = scene.wires.map((wire) => ({ ...wire, from: renamed(wire.from), to: renamed(wire.to) }));
  const nodes = updateNode(scene, name, { name: newName }).nodes.map((node) => withReferencesRenamed(node, renamed));
  return { ...scene, nodes, wires };
}

/** The parameters in which a node refers to others by name, as a Wedge node does to its target. */
export function referencesOf({ type, params }: SceneNode): [param: string, node: string][] {
  return Object.entries(definitionOf(type).params)
    .filter(([, param]) => param.kind === 'text' && param.namesNode)
    .map(([param]) => [param, String(params[param])]);
}

export function withReferencesRenamed(node: SceneNode, renamed: (name: string) => string): SceneNode {
  const changes = referencesOf(node).flatMap(([param, name]) =>
    renamed(name) === name ? [] : [[param, renamed(name)]],
  );
  return changes.length === 0 ? node : { ...node, params: { ...node.params, ...Object.fromEntries(changes) } };
}

/** A value of the wrong kind is refused. One out of range is kept, and its node fails until the user corrects it. */
export function setParams(scene: Scene, name: string, values: Record<string, unknown>): Scene {
  const node = findNode(scene, name);
  const definition = definitionOf(node.type);
  const problem = valuesProblem(definition.params, values);
  if (problem) throw new SiltError(`Node ${JSON.stringify(name)}: ${problem}.`);
  const given = { ...node.params, ...(values as ParamValues) };
  // A parameter that comes into use, as when a material's model changes, starts at its default.
  const params = { ...node.params, ...defaultValues(activeParams(definition, given)), ...given };
  return updateNode(scene, name, { params });
}

/**
 * Replaces a parameter's keyframes. With none, the parameter returns to its value in `params`. If two are on the same
 * frame, the later one in the list is kept.
 */
export function setKeys(scene: Scene, name: string, param: string, keys: readonly Key[]): Scene {
  const node = findNode(scene, name);
  const { [param]: _replaced, ...others } = node.keys ?? {};
  if (keys.length === 0) return updateNode(scene, name, { keys: Object.keys(others).length > 0 ? others : undefined });
  const declared = definitionOf(node.type).params[param];
  const problem = isAnimatable(declared)
    ? keys.map(({ value }) => kindProblem(declared, value)).find(Boolean)
    : 'cannot have keyframes';
  if (problem) throw new SiltError(`Node ${JSON.stringify(name)}: ${JSON.stringify(param)} ${problem}.`);
  const ordered = [...new Map(keys.map((key) => [key.frame, key])).values()].sort((a, b) => a.frame - b.frame);
  return updateNode(scene, name, { keys: { ...node.keys, [param]: ordered } });
}

/** A wire into an input that takes only one replaces the wire that was there. */
export function connect(scene: Scene, wire: Wire): Scene {
  const problem = wireProblem(scene, wire);
  if (problem) throw new SiltError(problem);
  if (scene.wires.some((other) => isSameWire(other, wire))) return scene;
  const takesMany = definitionOf(findNode(scene, wire.to).type).inputs[wire.input].wires === 'many';
  const kept = scene.wires.filter((other) => takesMany || other.to !== wire.to || other.input !== wire.input);
  return { ...scene, wires: [...kept, { from: wire.from, to: wire.to, input: wire.input }] };
}

export function disconnect(scene: Scene, wire: Wire): Scene {
  const wires = scene.wires.filter((other) => !isSameWire(other, wire));
  return wires.length === scene.wires.length ? scene : { ...scene, wires };
}

export function setTimeline(scene: Scene, change: Partial<Timeline>): Scene {
  const timeline = { ...scene.timeline, ...change };
  const { fps, startFrame, endFrame } = timeline;
  if (!(fps >= 1 && fps <= 10_000)) throw new SiltError(`The frame rate must be from 1 to 10000, not ${fps}.`);
  for (const frame of [startFrame, endFrame]) {
    if (!Number.isInteger(frame) || frame < 0 || frame > MAX_FRAME_NUMBER) {
      throw new SiltError(`A frame must be a whole number from 0 to ${MAX_FRAME_NUMBER}, not ${frame}.`);
    }
  }
  if (endFrame < startFrame) throw new SiltError(`The last frame, ${endFrame}, is before the first, ${startFrame}.`);
  if (frameCountOf(timeline) > MAX_FRAMES) throw new SiltError(`A scene can have at most ${MAX_FRAMES} frames.`);
  return JSON.stringify(timeline) === JSON.stringify(scene.timeline) ? scene : { ...scene, timeline };
}

/** Rewrites the path of every file that the scene reads. */
export function mapAssetPaths(scene: Scene, rewrite: (path: string) => string): Scene {
  let result = scene;
  for (const { name, type, params } of scene.nodes) {
    for (const [key, param] of Object.entries(definitionOf(type).params)) {
      const path = String(params[key]);
      if (param.kind === 'asset' && path) result = setParams(result, name, { [key]: rewrite(path) });
    }
  }
  if (!scene.takes) return result;
  return { ...result, takes: scene.takes.map((take) => ({ ...take, ...mapAssetPaths(take, rewrite) })) };
}

export function assetPathsOf(scene: Scene): string[] {
  const paths = new Set<string>();
  mapAssetPaths(scene, (path) => {
    paths.add(path);
    return path;
  });
  return [...paths];
}
