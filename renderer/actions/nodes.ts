import { definitionOf } from '../../core/nodes';
import type { Scene, Wire } from '../../core/scene/document';
import { addNode, connect, disconnect, removeNodes, uniqueName } from '../../core/scene/edits';
import { type Box, boxAt, boxesOf, freePlace, type Point } from '../graph/placement';
import { currentScene, edit, select } from '../state/document';
import { useGraph } from '../state/graph';

export const takenBoxes = (): Box[] => boxesOf(currentScene(), useGraph.getState().sizes);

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
  near: Point,
  { name: wanted = type, params, socket }: { name?: string; params?: Record<string, unknown>; socket?: Socket } = {},
): void {
  const name = uniqueName(currentScene(), wanted);
  const position = freePlace(takenBoxes(), type, near);
  const isDone = edit(`Add ${definitionOf(type).label}`, (scene) => {
    const added = addNode(scene, { name, type, position, params });
    const wire = socket && wireTo(scene, socket, type, name);
    return wire ? connect(added, wire) : added;
  });
  if (!isDone) return;
  select([name]);
  useGraph.setState({ added: boxAt(type, position) });
}

export function deleteItems(names: string[], wires: Wire[]): void {
  edit('Delete', (scene) => removeNodes(wires.reduce(disconnect, scene), names));
}
