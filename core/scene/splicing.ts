/** Edits that put nodes into a chain, or take them out of one, without breaking it. */

import { passingInputOf } from '../graph/node-type';
import { definitionOf } from '../nodes';
import { findNode, type Scene, type Wire } from './document';
import { connect, disconnect, removeNodes } from './edits';
import { isSameWire, upstreamOf } from './wiring';

export function canSplice(scene: Scene, name: string, wire: Wire): boolean {
  const definition = definitionOf(findNode(scene, name).type);
  const input = passingInputOf(definition);
  if (!input || definition.output !== definitionOf(findNode(scene, wire.from).type).output) return false;
  const isFree = definition.inputs[input].wires === 'many' || !scene.wires.some(({ to }) => to === name);
  return isFree && !upstreamOf(scene, wire.from).has(name) && !upstreamOf(scene, name).has(wire.to);
}

/** The new wire takes the old one's place in the list, because the order of the wires decides the particles' ids. */
function replaceSource(scene: Scene, wire: Wire, from: string): Scene {
  const replacement = { ...wire, from };
  if (scene.wires.some((other) => isSameWire(other, replacement))) return disconnect(scene, wire);
  return { ...scene, wires: scene.wires.map((other) => (isSameWire(other, wire) ? replacement : other)) };
}

/** Routes `wire` through the node, for which `canSplice` must hold. */
export function splice(scene: Scene, name: string, wire: Wire): Scene {
  const input = passingInputOf(definitionOf(findNode(scene, name).type)) ?? '';
  return connect(replaceSource(scene, wire, name), { from: wire.from, to: name, input });
}

/** Removes nodes, and joins what fed each to what it fed, where the types allow. */
export function dissolveNodes(scene: Scene, names: readonly string[]): Scene {
  return names.reduce((before, name) => {
    const input = passingInputOf(definitionOf(findNode(before, name).type));
    const source = before.wires.find((wire) => wire.to === name && wire.input === input)?.from;
    const outgoing = before.wires.filter(({ from }) => from === name);
    const healed =
      source === undefined ? before : outgoing.reduce((now, wire) => replaceSource(now, wire, source), before);
    return removeNodes(healed, [name]);
  }, scene);
}
