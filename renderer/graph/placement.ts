/** Where new nodes go, in the graph's own coordinates. */
import { definitionOf } from '../../core/nodes';
import type { Scene } from '../../core/scene/document';

export type Point = readonly [number, number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** As drawn, by node name. */
export type Sizes = ReadonlyMap<string, { width?: number; height?: number } | undefined>;

/** The pitch of nodes in a tidy graph. */
export const NODE_SLOT = { width: 190, height: 100 };

/** From the style sheet. The height allows for two lines of status. */
const CARD = { width: 156, height: 74, socketRow: 21 };
const GAP = 14;
const STEP = 10;

export function boxAt(type: string, [x, y]: Point, drawnHeight = 0): Box {
  const inputs = Object.keys(definitionOf(type).inputs).length;
  const height = CARD.height + (inputs > 1 ? inputs * CARD.socketRow : 0);
  return { x, y, width: CARD.width, height: Math.max(height, drawnHeight) };
}

export function boxesOf({ nodes }: Scene, sizes: Sizes): Box[] {
  return nodes.map(({ name, type, position }) => boxAt(type, position, sizes.get(name)?.height));
}

function isClear(box: Box, others: Box[]): boolean {
  return others.every(
    ({ x, y, width, height }) =>
      box.x >= x + width + GAP ||
      x >= box.x + box.width + GAP ||
      box.y >= y + height + GAP ||
      y >= box.y + box.height + GAP,
  );
}

/** The nearest place to `wanted` where a node of this type touches no other. */
export function freePlace(taken: Box[], type: string, wanted: Point): Point {
  const box = boxAt(type, [Math.round(wanted[0]), Math.round(wanted[1])]);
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

/** The highest row at the graph's left with room for a mesh, its Sample and its Material, short of the Solver. */
export function placeForChain(scene: Scene, taken: Box[]): Point {
  if (taken.length === 0) return [0, 0];
  const solver = scene.nodes.find(({ type }) => type === 'solver');
  const x = Math.min(...taken.map((box) => box.x), solver ? solver.position[0] - 4 * NODE_SLOT.width : Infinity);
  const row = {
    x,
    y: Math.min(...taken.map((box) => box.y)),
    width: 2 * NODE_SLOT.width + CARD.width,
    height: CARD.height,
  };
  while (!isClear(row, taken)) row.y += STEP;
  return [row.x, row.y];
}

/** The least movement of `view` that brings `box` into it. */
export function shiftToShow(view: Box, box: Box): Point {
  const along = (start: number, length: number, boxStart: number, boxLength: number): number =>
    Math.min(boxStart - start, Math.max(boxStart + boxLength - start - length, 0));
  return [along(view.x, view.width, box.x, box.width), along(view.y, view.height, box.y, box.height)];
}
