/** Ready-made parts of a graph. */
import { definitionOf } from '../nodes';
import { EMPTY_SCENE, findNode, findSolver, type Scene } from './document';
import { addNode, connect, uniqueName } from './edits';

/** The pitch of nodes in a tidy graph. */
export const NODE_SLOT = { width: 200, height: 100 };

export interface Link {
  type: string;
  name?: string;
  params?: Record<string, unknown>;
}

/** Adds a row of nodes, each wired into the next and the last into the Solver. It gives their names too. */
export function addChain(
  target: Scene,
  links: Link[],
  [x, y]: readonly [number, number],
): { scene: Scene; names: string[] } {
  let scene = target;
  const names: string[] = [];
  const wireInto = (to: string): void => {
    const from = names[names.length - 1];
    const { output } = definitionOf(findNode(scene, from).type);
    const { inputs } = definitionOf(findNode(scene, to).type);
    scene = connect(scene, { from, to, input: Object.keys(inputs).find((name) => inputs[name].type === output) ?? '' });
  };
  for (const [column, { type, name: wanted = type, params }] of links.entries()) {
    const name = uniqueName(scene, wanted);
    scene = addNode(scene, { name, type, params, position: [x + column * NODE_SLOT.width, y] });
    if (column > 0) wireInto(name);
    names.push(name);
  }
  const solver = findSolver(scene);
  if (solver) wireInto(solver.name);
  return { scene, names };
}

/** A Solver with the ground, gravity and an export, waiting for an emitter. */
export function starterScene(): Scene {
  const { width, height } = NODE_SLOT;
  let scene = addNode(EMPTY_SCENE, { name: 'solver', type: 'solver', position: [4 * width, 0] });
  scene = addNode(scene, { name: 'export', type: 'export', position: [5 * width, 0] });
  scene = connect(scene, { from: 'solver', to: 'export', input: 'simulation' });
  scene = addChain(scene, [{ type: 'collider', name: 'ground' }], [3 * width, 0.9 * height]).scene;
  return addChain(scene, [{ type: 'gravity' }], [3 * width, 1.6 * height]).scene;
}
