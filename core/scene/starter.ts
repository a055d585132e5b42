/** Ready-made parts of a graph. */
import { definitionOf } from '../nodes';
import { exportRecipe, gravityRecipe, groundRecipe, type Recipe, solverRecipe } from '../nodes/recipes';
import { findSolver } from '../nodes/roles';
import { EMPTY_SCENE, findNode, type Scene } from './document';
import { addNode, connect, uniqueName } from './edits';

/** The distance from one node to the next in a tidy graph. */
export const NODE_SLOT = { width: 200, height: 100 };

interface AddedRow {
  scene: Scene;
  /** What the new nodes are called, in order. */
  names: string[];
}

/** Wires one node into the first input of another that takes its output. */
export function wireInto(scene: Scene, from: string, to: string): Scene {
  const { output } = definitionOf(findNode(scene, from).type);
  const { inputs } = definitionOf(findNode(scene, to).type);
  return connect(scene, { from, to, input: Object.keys(inputs).find((name) => inputs[name].type === output) ?? '' });
}

/** Adds a row of nodes, each wired into the next. */
function addRow(target: Scene, chain: Recipe[], [x, y]: readonly [number, number]): AddedRow {
  let scene = target;
  const names: string[] = [];
  for (const [column, { type, name: wanted = type, params }] of chain.entries()) {
    const name = uniqueName(scene, wanted);
    scene = addNode(scene, { name, type, params, position: [x + column * NODE_SLOT.width, y] });
    if (column > 0) scene = wireInto(scene, names[column - 1], name);
    names.push(name);
  }
  return { scene, names };
}

/** Adds a row of nodes, each wired into the next and the last into the Solver. */
export function addChain(target: Scene, chain: Recipe[], position: readonly [number, number]): AddedRow {
  const { scene, names } = addRow(target, chain, position);
  const solver = findSolver(scene);
  return { scene: solver ? wireInto(scene, names[names.length - 1], solver.name) : scene, names };
}

/** A Solver with the ground, gravity and an export, waiting for an emitter. */
export function starterScene(): Scene {
  const { width, height } = NODE_SLOT;
  const withSolver = addRow(EMPTY_SCENE, [solverRecipe(), exportRecipe()], [4 * width, 0]).scene;
  const withGround = addChain(withSolver, [groundRecipe()], [3 * width, 0.9 * height]).scene;
  return addChain(withGround, [gravityRecipe()], [3 * width, 1.6 * height]).scene;
}
