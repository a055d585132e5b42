/** Wires a mesh that feeds nothing into the Solver, through the nodes that make it a material, a collider or cloth. */
import { chainFor, type MeshUse, mainNodeOf, type Recipe } from '../../core/nodes/recipes';
import { spacingOf } from '../../core/nodes/roles';
import { addChain, wireInto } from '../../core/scene/starter';
import { around, boxesOf, withRoomAfter } from '../graph/placement';
import { engine } from '../platform';
import { currentScene, edit } from '../state/document';
import { useGraph } from '../state/graph';
import { refresh } from './evaluation';
import { selectOnly, withSolver } from './nodes';
import { fillFor } from './suggestions';

export const USE_LABELS: Record<MeshUse, string> = { material: 'Material', collider: 'Collider', cloth: 'Cloth' };

async function materialChain(mesh: string): Promise<Recipe[]> {
  await refresh();
  const extent = await engine.measureOutput(mesh);
  return chainFor('material', { fill: extent && fillFor(extent, spacingOf(currentScene())) });
}

export async function putToUse(mesh: string, use: MeshUse): Promise<void> {
  const chain = use === 'material' ? await materialChain(mesh) : chainFor(use);
  // A second click may have come while the mesh was measured.
  if (currentScene().wires.some(({ from }) => from === mesh)) return;
  const { sizes } = useGraph.getState();
  const room = withRoomAfter(withSolver(currentScene()), sizes, mesh, chain.length);
  const { scene, names } = addChain(room.scene, chain, room.place);
  if (!edit(`Use as ${USE_LABELS[use]}`, () => wireInto(scene, mesh, names[0]))) return;
  selectOnly([names[mainNodeOf(chain)]]);
  const row = scene.nodes.filter(({ name }) => name === mesh || names.includes(name));
  useGraph.setState({ added: around(boxesOf({ ...scene, nodes: row }, sizes)) });
}
