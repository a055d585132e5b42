import { definitionOf } from '../../core/nodes';
import { solverRecipe, transformRecipe } from '../../core/nodes/recipes';
import { findSolver, isEmitter } from '../../core/nodes/roles';
import { findNode, type Scene, type Wire } from '../../core/scene/document';
import { addNode, connect, disconnect, setBypassed, uniqueName } from '../../core/scene/edits';
import { dissolveNodes } from '../../core/scene/splicing';
import { NODE_SLOT } from '../../core/scene/starter';
import { type Box, boxAt, boxesOf, freePlace, type Point } from '../graph/placement';
import { tidied } from '../graph/tidy';
import { currentScene, edit, select, useDocument } from '../state/document';
import { frameGraph, type LooseWireEnd, useGraph } from '../state/graph';

export const takenBoxes = (): Box[] => boxesOf(currentScene(), useGraph.getState().sizes);

/** The wire that would join a new node of this type to the socket, if they fit. */
export function wireTo(scene: Scene, socket: LooseWireEnd, type: string, name: string): Wire | undefined {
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

/** Wires a new emitter, collider or force into the Solver, once it has the input that it needs. */
function intoSolver(scene: Scene, name: string): Scene {
  const { inputs, output } = definitionOf(findNode(scene, name).type);
  const isFed = scene.wires.some(({ to }) => to === name);
  const isComplete = isFed || (output === 'force' && Object.values(inputs).every(({ wires }) => wires !== 'one'));
  const solver = findSolver(scene);
  const wire = solver && isComplete && wireTo(scene, { node: name }, solver.type, solver.name);
  return wire ? connect(scene, wire) : scene;
}

/** The wire from the Solver into a new node that cannot work without the simulation, such as Surface. */
function outOfSolver(scene: Scene, type: string, name: string): Wire | undefined {
  const solver = findSolver(scene);
  const wire = solver && wireTo(scene, { node: solver.name }, type, name);
  return wire && definitionOf(type).inputs[wire.input].wires === 'one' ? wire : undefined;
}

/** Wires a new Solver to every node that can feed it or read from it. */
function gatheredBy(scene: Scene, solver: string): Scene {
  return scene.nodes.reduce((now, { name, type }) => {
    const reading = wireTo(now, { node: solver }, type, name);
    if (reading)
      return now.wires.some(({ to, input }) => to === name && input === reading.input) ? now : connect(now, reading);
    const feeding = wireTo(now, { node: name }, findNode(now, solver).type, solver);
    return feeding ? connect(now, feeding) : now;
  }, scene);
}

/** The scene with a Solver after its emitters, if it has none. */
export function withSolver(scene: Scene): Scene {
  if (findSolver(scene)) return scene;
  const { type } = solverRecipe();
  const name = uniqueName(scene, type);
  const [x, y] = scene.nodes.find(isEmitter)?.position ?? [0, 0];
  const position = freePlace(takenBoxes(), type, [x + NODE_SLOT.width, y]);
  return gatheredBy(addNode(scene, { name, type, position }), name);
}

export function createNode(
  type: string,
  near: Point,
  {
    name: wanted = type,
    params,
    socket,
  }: { name?: string; params?: Record<string, unknown>; socket?: LooseWireEnd } = {},
): void {
  const name = uniqueName(currentScene(), wanted);
  const reading = outOfSolver(currentScene(), type, name);
  const leftmost = reading ? findNode(currentScene(), reading.from).position[0] + NODE_SLOT.width : -Infinity;
  const position = freePlace(takenBoxes(), type, [Math.max(near[0], leftmost), near[1]]);
  const isDone = edit(`Add ${definitionOf(type).label}`, (scene) => {
    const added = addNode(scene, { name, type, position, params });
    const wire = socket && wireTo(scene, socket, type, name);
    const wired = [reading, wire].filter((one) => one !== undefined).reduce(connect, added);
    return findSolver(wired)?.name === name ? gatheredBy(wired, name) : intoSolver(wired, name);
  });
  if (!isDone) return;
  selectOnly([name]);
  useGraph.setState({ added: boxAt(type, position) });
}

/** A free place for a Transform that follows the node. */
export function placeBeside(name: string): Point {
  const [x, y] = findNode(currentScene(), name).position;
  return freePlace(takenBoxes(), transformRecipe().type, [x + NODE_SLOT.width / 2, y + 0.8 * NODE_SLOT.height]);
}

export const edgeIdOf = ({ from, to, input }: Wire): string => JSON.stringify([from, to, input]);

export function selectOnly(names: string[], backdrops: number[] = []): void {
  select(names);
  useGraph.setState({ selectedWires: [], selectedBackdrops: backdrops });
}

export function selectAll(): void {
  const { nodes, backdrops = [] } = currentScene();
  selectOnly(
    nodes.map(({ name }) => name),
    [...backdrops.keys()],
  );
}

export function deleteSelection(): void {
  const { selectedWires, selectedBackdrops } = useGraph.getState();
  const { selection } = useDocument.getState();
  edit('Delete', (scene) => {
    // Box selection also selects the nodes' wires. Those are kept, so that the chain can be joined across the gap.
    const isChosen = (wire: Wire): boolean =>
      selectedWires.includes(edgeIdOf(wire)) && !selection.includes(wire.from) && !selection.includes(wire.to);
    const rest = dissolveNodes(scene.wires.filter(isChosen).reduce(disconnect, scene), selection);
    if (selectedBackdrops.length === 0) return rest;
    return { ...rest, backdrops: rest.backdrops?.filter((_, index) => !selectedBackdrops.includes(index)) };
  });
  selectOnly([]);
}

export function toggleBypass(): void {
  const { selection } = useDocument.getState();
  const bypassed = !selection.every((name) => findNode(currentScene(), name).bypassed);
  edit(bypassed ? 'Bypass' : 'Enable', (scene) =>
    selection.reduce((now, name) => setBypassed(now, name, bypassed), scene),
  );
}

export function tidyGraph(): void {
  edit('Tidy Layout', (scene) => tidied(scene, useGraph.getState().sizes));
  frameGraph(false);
}
