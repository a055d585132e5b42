import { expect, test } from 'vitest';
import { NODE_DEFINITIONS } from '../../core/nodes';
import { EMPTY_SCENE, findNode } from '../../core/scene/document';
import { addNode, connect } from '../../core/scene/edits';
import { addChain, starterScene } from '../../core/scene/starter';
import {
  type Box,
  boxAt,
  boxesOf,
  freePlace,
  placeForChain,
  shiftToShow,
  withRoomAfter,
} from '../../renderer/graph/placement';

const overlap = (a: Box, b: Box) =>
  Math.min(a.x + a.width, b.x + b.width) > Math.max(a.x, b.x) &&
  Math.min(a.y + a.height, b.y + b.height) > Math.max(a.y, b.y);

const solverAlone = addNode(EMPTY_SCENE, { name: 'solver', type: 'solver', position: [0, 0] });

test('nodes added at one spot spread around it and never overlap', () => {
  const taken: Box[] = [];
  for (const { type } of NODE_DEFINITIONS) {
    const box = boxAt(type, freePlace(taken, type, [0, 0]));
    expect(taken.filter((other) => overlap(box, other))).toEqual([]);
    taken.push(box);
  }
  const column = taken.reduce((sum, { height }) => sum + height, 0);
  expect(Math.max(...taken.map(({ x, y }) => Math.hypot(x, y)))).toBeLessThan(column / 2);
});

test('a free place is kept, unless a message has made a neighbour grow into it', () => {
  const below = [0, 170] as const;
  expect(freePlace(boxesOf(solverAlone, new Map()), 'box', below)).toEqual(below);
  const grown = boxesOf(solverAlone, new Map([['solver', { height: 220 }]]));
  expect(overlap(boxAt('box', freePlace(grown, 'box', below)), grown[0])).toBe(false);
});

test('an imported mesh leaves room for three more nodes before the Solver', () => {
  const [x, y] = placeForChain(solverAlone, boxesOf(solverAlone, new Map()), 4);
  expect(x + 4 * boxAt('box', [0, 0]).width).toBeLessThan(0);
  expect(y).toBe(0);
});

test.each([-900, 500, 1500])('a chain from a mesh at X = %d runs forwards to the Solver, over no node', (x) => {
  let loose = addNode(starterScene(), { name: 'box', type: 'box', position: [x - 200, 300] });
  loose = addNode(loose, { name: 'lift', type: 'transform', position: [x, 300] });
  const room = withRoomAfter(connect(loose, { from: 'box', to: 'lift', input: 'mesh' }), new Map(), 'lift', 3);
  const chain = addChain(
    room.scene,
    ['sample', 'material', 'emitter'].map((type) => ({ type })),
    room.place,
  );
  const scene = connect(chain.scene, { from: 'lift', to: 'sample', input: 'mesh' });
  const xOf = (name: string) => findNode(scene, name).position[0];
  expect(scene.wires.filter(({ from, to }) => xOf(from) + 200 > xOf(to))).toEqual([]);
  const [ground, gravity, ...others] = ['ground', 'gravity', 'box', 'lift', ...chain.names].map((name) =>
    boxAt('box', findNode(scene, name).position),
  );
  expect(others.filter((box) => overlap(box, ground) || overlap(box, gravity))).toEqual([]);
  expect(xOf('lift') === x).toBe(x < 0);
});

test('the view moves only as far as it must', () => {
  const view = { x: 0, y: 0, width: 100, height: 100 };
  const shiftFor = (x: number, y: number) => shiftToShow(view, { x, y, width: 20, height: 20 });
  expect(shiftFor(40, 40)).toEqual([0, 0]);
  expect(shiftFor(90, -30)).toEqual([10, -30]);
});
