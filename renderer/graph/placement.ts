/** Where new nodes go, in the graph's own coordinates. */
import { definitionOf } from '../../core/nodes';
import { findSolver } from '../../core/nodes/roles';
import { type Backdrop, findNode, type Scene } from '../../core/scene/document';
import { moveNode } from '../../core/scene/edits';
import { NODE_SLOT } from '../../core/scene/starter';
import { upstreamOf } from '../../core/scene/wiring';

export type Point = readonly [number, number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The measured size of each node's card, by the node's name. */
export type NodeSizes = ReadonlyMap<string, { width?: number; height?: number } | undefined>;

/** From the style sheet. The height allows for two lines of status. */
const CARD = { width: 160, height: 74, socketRow: 21 };
const GAP = 14;
/** Around the nodes on a backdrop, with room for its title and a line of notes above. */
const BACKDROP_MARGIN = { side: 16, top: 58 };
const STEP = 10;

export function boxAt(type: string, [x, y]: Point, drawnHeight = 0): Box {
  const inputs = Object.keys(definitionOf(type).inputs).length;
  const height = CARD.height + (inputs > 1 ? inputs * CARD.socketRow : 0);
  return { x, y, width: CARD.width, height: Math.max(height, drawnHeight) };
}

export function boxesOf({ nodes }: Scene, sizes: NodeSizes): Box[] {
  return nodes.map(({ name, type, position }) => boxAt(type, position, sizes.get(name)?.height));
}

export const boxOfBackdrop = ({ position: [x, y], size: [width, height] }: Backdrop): Box => ({ x, y, width, height });

export function around(boxes: Box[]): Box {
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const right = Math.max(...boxes.map((box) => box.x + box.width));
  const bottom = Math.max(...boxes.map((box) => box.y + box.height));
  return { x, y, width: right - x, height: bottom - y };
}

export function frameAround(boxes: Box[]): Pick<Backdrop, 'position' | 'size'> {
  const { x, y, width, height } = around(boxes);
  const { side, top } = BACKDROP_MARGIN;
  return { position: [Math.round(x - side), Math.round(y - top)], size: [width + 2 * side, height + top + side] };
}

/** The nodes that count as on a backdrop: those with the middle of their top edge inside it. */
export function nodesOn({ nodes }: Scene, backdrop: Backdrop): string[] {
  const { x, y, width, height } = boxOfBackdrop(backdrop);
  return nodes
    .filter(
      ({ position: [left, top] }) =>
        left + CARD.width / 2 > x && left + CARD.width / 2 < x + width && top > y && top < y + height,
    )
    .map(({ name }) => name);
}

export function isClear(box: Box, others: Box[], gap = GAP): boolean {
  return others.every(
    ({ x, y, width, height }) =>
      box.x >= x + width + gap ||
      x >= box.x + box.width + gap ||
      box.y >= y + height + gap ||
      y >= box.y + box.height + gap,
  );
}

/** The nearest place to `wanted` where a node of this type touches no other. */
export const freePlace = (taken: Box[], type: string, wanted: Point): Point => freeSpot(taken, boxAt(type, wanted));

export function freeSpot(taken: Box[], wanted: Box): Point {
  const box = { ...wanted, x: Math.round(wanted.x), y: Math.round(wanted.y) };
  for (let reach = 0; ; reach += STEP) {
    // Rightwards and downwards first, as chains grow that way.
    for (const eighth of [0, 2, 1, 6, 7, 4, 3, 5]) {
      const angle = (eighth * Math.PI) / 4;
      const x = box.x + Math.round(reach * Math.cos(angle));
      const y = box.y + Math.round(reach * Math.sin(angle));
      if (isClear({ ...box, x, y }, taken)) return [x, y];
    }
  }
}

function rowAt([x, y]: Point, length: number): Box {
  return { x, y, width: (length - 1) * NODE_SLOT.width + CARD.width, height: CARD.height };
}

/** The highest row with room for a chain of that many nodes that ends just before the Solver. */
export function placeForChain(scene: Scene, taken: Box[], length: number): Point {
  if (taken.length === 0) return [0, 0];
  const { x: left, y } = around(taken);
  const solver = findSolver(scene);
  const x = solver ? solver.position[0] - length * NODE_SLOT.width : left;
  const row = rowAt([x, y], length);
  while (!isClear(row, taken)) row.y += STEP;
  return [row.x, row.y];
}

/**
 * The place for a chain between a node and the Solver. If there is none, the node moves to a free row, with whatever
 * feeds it alone, so that no wire runs backwards.
 */
export function withRoomAfter(
  scene: Scene,
  sizes: NodeSizes,
  name: string,
  length: number,
): { scene: Scene; place: Point } {
  const [x, y] = findNode(scene, name).position;
  const beside: Point = [x + NODE_SLOT.width, y];
  const isBefore = beside[0] + length * NODE_SLOT.width <= (findSolver(scene)?.position[0] ?? Infinity);
  if (isBefore && isClear(rowAt(beside, length), boxesOf(scene, sizes))) return { scene, place: beside };

  const feeding = upstreamOf(scene, name);
  const isShared = scene.wires.some(({ from, to }) => feeding.has(from) && !feeding.has(to));
  const depthOf = (one: string): number => upstreamOf(scene, one).size;
  const movers = isShared ? [name] : [...feeding].sort((a, b) => depthOf(a) - depthOf(b));
  const staying = { ...scene, nodes: scene.nodes.filter((node) => !movers.includes(node.name)) };
  const [left, top] = placeForChain(staying, boxesOf(staying, sizes), movers.length + length);
  const slot = (column: number): Point => [left + column * NODE_SLOT.width, top];
  return {
    scene: movers.reduce((now, mover, column) => moveNode(now, mover, slot(column)), scene),
    place: slot(movers.length),
  };
}

/** The least movement of `view` that brings `box` into it. */
export function shiftToShow(view: Box, box: Box): Point {
  const along = (start: number, length: number, boxStart: number, boxLength: number): number =>
    Math.min(boxStart - start, Math.max(boxStart + boxLength - start - length, 0));
  return [along(view.x, view.width, box.x, box.width), along(view.y, view.height, box.y, box.height)];
}
