/** Which node's parameters place a thing in the world, for gizmos and live mode. */
import { definitionOf } from '../nodes';
import { findNode, type Scene, type Wire } from './document';
import { addNode, uniqueName } from './edits';
import { splice } from './splicing';

export interface Placer {
  /** `transform` and `center` name what moves it. A `mesh` has no such parameter, and needs a Transform after it. */
  kind: 'transform' | 'center' | 'mesh' | 'field' | 'ground';
  node: string;
  /** The wires that a Transform would go into. */
  wires: Wire[];
}

/** Follows a node's one input upstream, to the nearest node that decides where it is. */
export function placerOf(scene: Scene, name: string, through?: Wire): Placer | undefined {
  const { type, bypassed } = findNode(scene, name);
  const { output, params } = definitionOf(type);
  const inputs = scene.wires.filter(({ to }) => to === name);
  const found = (kind: Placer['kind']): Placer => ({
    kind,
    node: name,
    wires: through ? [through] : scene.wires.filter(({ from }) => from === name),
  });
  if (output === null || output === 'simulation') return undefined;
  if (!bypassed) {
    if (output === 'mesh') return found(type === 'transform' ? 'transform' : 'center' in params ? 'center' : 'mesh');
    if ('center' in params) return found('field');
    if (type === 'collider' && inputs.length === 0) return found('ground');
  }
  return inputs.length === 1 ? placerOf(scene, inputs[0].from, inputs[0]) : undefined;
}

/** Puts a new Transform after the placer's node, unless that is one. */
export function withTransform(
  scene: Scene,
  placer: Placer,
  position: readonly [number, number],
): { scene: Scene; name: string } {
  if (placer.kind === 'transform') return { scene, name: placer.node };
  const name = uniqueName(scene, 'transform');
  const added = addNode(scene, { name, type: 'transform', position });
  const fed: Scene = { ...added, wires: [...added.wires, { from: placer.node, to: name, input: 'mesh' }] };
  return { name, scene: placer.wires.reduce((now, wire) => splice(now, name, wire), fed) };
}
