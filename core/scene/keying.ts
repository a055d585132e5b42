/** Reading and changing parameters at a frame. */
import { type Key, type Keyable, valueAtFrame } from '../animation/keys';
import { isAnimatable, type ParamValue } from '../graph/params';
import { definitionOf } from '../nodes';
import { findNode, type Scene, type SceneNode } from './document';
import { setKeys, setParams } from './edits';

/** One parameter of one node. */
export interface Channel {
  node: string;
  param: string;
}

export const keysOf = (scene: Scene, { node, param }: Channel): readonly Key[] =>
  findNode(scene, node).keys?.[param] ?? [];

export function paramAt({ params, keys }: SceneNode, param: string, frame: number): ParamValue {
  return keys?.[param] ? valueAtFrame(keys[param], frame) : params[param];
}

/** Adds a key or changes the one there. By default it holds the value that the parameter has at that frame. */
export function setKey(scene: Scene, channel: Channel, frame: number, given?: Keyable): Scene {
  const keys = keysOf(scene, channel);
  const value = given ?? (paramAt(findNode(scene, channel.node), channel.param, frame) as Keyable);
  const ease = keys.findLast((key) => key.frame <= frame)?.ease ?? 'smooth';
  return setKeys(scene, channel.node, channel.param, [...keys, { frame, value, ease }]);
}

/** Removing the last key leaves the parameter at that key's value. */
export function removeKey(scene: Scene, channel: Channel, frame: number): Scene {
  const { node, param } = channel;
  const keys = keysOf(scene, channel);
  const kept = keys.filter((key) => key.frame !== frame);
  const changed = setKeys(scene, node, param, kept);
  return kept.length === 0 && keys.length > 0 ? setParams(changed, node, { [param]: keys[0].value }) : changed;
}

/** Changes or moves a key. A key that is moved replaces any other on its new frame. */
export function changeKey(scene: Scene, channel: Channel, frame: number, change: Partial<Key>): Scene {
  const keys = keysOf(scene, channel);
  const key = keys.find((candidate) => candidate.frame === frame);
  if (!key) return scene;
  return setKeys(scene, channel.node, channel.param, [...keys.filter((other) => other !== key), { ...key, ...change }]);
}

/**
 * Sets a value at a frame. A parameter that has keys gets another. With `autoKey`, an animatable one that has none gets
 * two: its old value on the first frame, and the new value here.
 */
export function setValueAt(scene: Scene, channel: Channel, value: ParamValue, frame: number, autoKey: boolean): Scene {
  const { node, param } = channel;
  if (keysOf(scene, channel).length > 0) return setKey(scene, channel, frame, value as Keyable);
  const changed = setParams(scene, node, { [param]: value });
  if (changed === scene || !autoKey || !isAnimatable(definitionOf(findNode(scene, node).type).params[param]))
    return changed;
  return setKey(setKey(scene, channel, scene.timeline.startFrame), channel, frame, value as Keyable);
}

/** Makes the other changes that the node declares must follow when the user sets this parameter. */
export function withDependentValues(scene: Scene, { node: name, param }: Channel): Scene {
  const node = findNode(scene, name);
  return setParams(scene, name, definitionOf(node.type).onChange?.(node, param) ?? {});
}

/** Sets values, and removes those parameters' keyframes, which would otherwise override them. */
export function overwriteParams(scene: Scene, node: string, values: Record<string, unknown>): Scene {
  const unkeyed = Object.keys(values).reduce((now, param) => setKeys(now, node, param, []), scene);
  return setParams(unkeyed, node, values);
}

/** Keys a linear move to `value` between `frame` and the next frame, and removes any later keys. */
export function recordStep(scene: Scene, channel: Channel, frame: number, value: Keyable): Scene {
  const here = paramAt(findNode(scene, channel.node), channel.param, frame) as Keyable;
  return setKeys(scene, channel.node, channel.param, [
    ...keysOf(scene, channel).filter((key) => key.frame < frame),
    { frame, value: here, ease: 'linear' },
    { frame: frame + 1, value, ease: 'linear' },
  ]);
}

export function keyedChannels(scene: Scene, names: readonly string[]): Channel[] {
  return scene.nodes
    .filter(({ name }) => names.includes(name))
    .flatMap(({ name, keys = {} }) => Object.keys(keys).map((param) => ({ node: name, param })));
}
