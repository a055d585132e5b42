import { definitionOf } from '../../core/nodes';
import type { Scene, Wire } from '../../core/scene/document';
import { addNode, connect, disconnect, removeNodes, uniqueName } from '../../core/scene/edits';
import { currentScene, edit, select } from '../state/document';

export type Point = readonly [number, number];

/** A node's footprint in the graph, with the room that it needs around it. */
export const NODE_SLOT = { width: 190, height: 100 };

/** The nearest place at or below `wanted` that no node covers. */
export function freePlace(scene: Scene, [x, y]: Point): Point {
  const isTaken = (top: number): boolean =>
    scene.nodes.some(
      ({ position }) =>
        Math.abs(position[0] - x) < 0.9 * NODE_SLOT.width && Math.abs(position[1] - top) < 0.9 * NODE_SLOT.height,
    );
  let top = y;
  while (isTaken(top)) top += 20;
  return [Math.round(x), Math.round(top)];
}

/** Under the graph's left edge, where a new chain has room to grow. */
export function placeBelow({ nodes }: Scene): Point {
  if (nodes.length === 0) return [0, 0];
  const bottom = Math.max(...nodes.map(({ position }) => position[1]));
  return [Math.min(...nodes.map(({ position }) => position[0])), bottom + NODE_SLOT.height];
}

/** The loose end of a wire that is being drawn: an output, or the named input. */
export interface Socket {
  node: string;
  input?: string;
}

/** The wire that would join a new node of this type to the socket, if they fit. */
export function wireTo(scene: Scene, socket: Socket, type: string, name: string): Wire | undefined {
  const other = scene.nodes.find((node) => node.name === socket.node);
  if (!other) return undefined;
  const [theirs, ours] = [definitionOf(other.type), definitionOf(type)];
  if (socket.input) {
    return ours.output === theirs.inputs[socket.input].type
      ? { from: name, to: socket.node, input: socket.input }
      : undefined;
  }
  const input = Object.keys(ours.inputs).find((key) => ours.inputs[key].type === theirs.output);
  return input ? { from: socket.node, to: name, input } : undefined;
}

export function createNode(
  type: string,
  position: Point,
  { name: wanted = type, params, socket }: { name?: string; params?: Record<string, unknown>; socket?: Socket } = {},
): void {
  const name = uniqueName(currentScene(), wanted);
  const isDone = edit(`Add ${definitionOf(type).label}`, (scene) => {
    const added = addNode(scene, { name, type, position: freePlace(scene, position), params });
    const wire = socket && wireTo(scene, socket, type, name);
    return wire ? connect(added, wire) : added;
  });
  if (isDone) select([name]);
}

export function deleteItems(names: string[], wires: Wire[]): void {
  edit('Delete', (scene) => removeNodes(wires.reduce(disconnect, scene), names));
}
