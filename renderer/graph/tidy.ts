import { graphlib, layout } from '@dagrejs/dagre';
import { definitionOf } from '../../core/nodes';
import { findNode, type Scene, type Wire } from '../../core/scene/document';
import { moveNode } from '../../core/scene/edits';
import { NODE_SLOT } from '../../core/scene/starter';
import { upstreamOf } from '../../core/scene/wiring';
import { boxesOf, frameAround, type NodeSizes, nodesOn } from './placement';

const ROW_GAP = 16;
/** Between rows where there are backdrops, which need room for their titles. */
const GROUP_GAP = 56;

/** Lays the graph out in columns that flow to the right. Backdrops keep their nodes. */
export function tidied(scene: Scene, sizes: NodeSizes): Scene {
  const boxes = boxesOf(scene, sizes);
  if (boxes.length === 0) return scene;
  const members = (scene.backdrops ?? []).map((backdrop) => nodesOn(scene, backdrop));
  const hasGroups = members.some((names) => names.length > 0);
  const graph = new graphlib.Graph({ compound: hasGroups });
  graph.setGraph({
    rankdir: 'RL',
    nodesep: hasGroups ? GROUP_GAP : ROW_GAP,
    ranksep: NODE_SLOT.width - boxes[0].width,
  });
  // Users' names are no safe keys.
  const idOf = (name: string): string => `n${scene.nodes.findIndex((node) => node.name === name)}`;
  for (const [index, { width, height }] of boxes.entries()) {
    graph.setNode(`n${index}`, { width, height: sizes.get(scene.nodes[index].name)?.height ?? height });
  }
  for (const [group, names] of members.entries()) {
    for (const name of names) graph.setNode(`g${group}`, {}).setParent(idOf(name), `g${group}`);
  }
  // Walking back from the Solver in the order of its sockets gives rows whose wires do not cross.
  const socketOf = ({ to, input }: Wire): number =>
    Object.keys(definitionOf(findNode(scene, to).type).inputs).indexOf(input);
  for (const { from, to } of [...scene.wires].sort((a, b) => socketOf(a) - socketOf(b)))
    graph.setEdge(idOf(to), idOf(from), {});
  layout(graph, { disableOptimalOrderHeuristic: true });

  const placed = boxes.map((_, index) => {
    const { x = 0, y = 0, width, height } = graph.node(`n${index}`);
    return { x: Math.round(x - width / 2), y: Math.round(y - height / 2), width, height };
  });
  const nodes = scene.nodes.map((node, index) => ({ ...node, position: [placed[index].x, placed[index].y] as const }));
  const backdrops = scene.backdrops?.map((backdrop, group) => {
    const held = placed.filter((_, index) => members[group].includes(scene.nodes[index].name));
    return held.length > 0 ? { ...backdrop, ...frameAround(held) } : backdrop;
  });
  return { ...scene, nodes, ...(backdrops && { backdrops }) };
}

/** Puts a node that has just gone into `wire` in line with it, moving what feeds it to the left to make room. */
export function withRoomFor(scene: Scene, name: string, wire: Wire): Scene {
  const [[fromX, y], [toX]] = [wire.from, wire.to].map((end) => findNode(scene, end).position);
  const lacking = 2 * NODE_SLOT.width - (toX - fromX);
  if (lacking <= 0) return scene;
  const feeding = upstreamOf(scene, wire.from);
  const nodes = scene.nodes.map((node) =>
    feeding.has(node.name) ? { ...node, position: [node.position[0] - lacking, node.position[1]] as const } : node,
  );
  return moveNode({ ...scene, nodes }, name, [toX - NODE_SLOT.width, y]);
}
