import { definitionOf } from '../nodes';
import { SOCKET_LABELS } from '../nodes/sockets';
import { findNode, type Scene, type Wire } from './document';

export function isSameWire(a: Wire, b: Wire): boolean {
  return a.from === b.from && a.to === b.to && a.input === b.input;
}

/** A sentence on why the wire cannot be made, or nothing if it can. Both nodes must exist. */
export function wireProblem(scene: Scene, wire: Wire): string | undefined {
  const [from, to] = [wire.from, wire.to].map((name) => JSON.stringify(name));
  const { output } = definitionOf(findNode(scene, wire.from).type);
  const { inputs } = definitionOf(findNode(scene, wire.to).type);
  if (!Object.hasOwn(inputs, wire.input)) return `Node ${to} has no input named ${JSON.stringify(wire.input)}.`;
  if (!output) return `Node ${from} has no output.`;
  const wanted = inputs[wire.input].type;
  if (output !== wanted)
    return `Node ${to} takes ${SOCKET_LABELS[wanted]} there, but ${from} gives ${SOCKET_LABELS[output]}.`;
  if (upstreamOf(scene, wire.from).has(wire.to)) return `A wire from ${from} to ${to} would make a loop.`;
  return undefined;
}

/** The node itself and every node that feeds it, however indirectly. */
export function upstreamOf(scene: Scene, name: string): Set<string> {
  const found = new Set([name]);
  const sources = new Map<string, string[]>();
  for (const { from, to } of scene.wires) sources.get(to)?.push(from) ?? sources.set(to, [from]);
  for (const reached of found) for (const source of sources.get(reached) ?? []) found.add(source);
  return found;
}
