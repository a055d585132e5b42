/** Wires a loose mesh through new nodes into the Solver. */
import { findSolver } from '../../core/scene/document';
import { connect } from '../../core/scene/edits';
import { addChain, type Link } from '../../core/scene/starter';
import { around, boxesOf, withRoomAfter } from '../graph/placement';
import { engine } from '../platform';
import { currentScene, edit } from '../state/document';
import { useGraph } from '../state/graph';
import { refresh } from './evaluation';
import { selectOnly, withSolver } from './nodes';
import { fillFor } from './suggestions';

export const ROLES = ['Material', 'Collider', 'Cloth'] as const;

async function materialChain(mesh: string): Promise<Link[]> {
  await refresh();
  const extent = await engine.measureOutput(mesh);
  const spacing = findSolver(withSolver(currentScene()))?.params.spacing;
  return [
    { type: 'sample', params: extent && fillFor(extent, Number(spacing)) },
    { type: 'material' },
    { type: 'emitter' },
  ];
}

export async function putToUse(mesh: string, role: (typeof ROLES)[number]): Promise<void> {
  const links = role === 'Material' ? await materialChain(mesh) : [{ type: role.toLowerCase() }];
  // A second click may have come while the mesh was measured.
  if (currentScene().wires.some(({ from }) => from === mesh)) return;
  const { sizes } = useGraph.getState();
  const room = withRoomAfter(withSolver(currentScene()), sizes, mesh, links.length);
  const { scene, names } = addChain(room.scene, links, room.place);
  if (!edit(`Use as ${role}`, () => connect(scene, { from: mesh, to: names[0], input: 'mesh' }))) return;
  selectOnly([names[role === 'Material' ? 1 : 0]]);
  const row = scene.nodes.filter(({ name }) => name === mesh || names.includes(name));
  useGraph.setState({ added: around(boxesOf({ ...scene, nodes: row }, sizes)) });
}
