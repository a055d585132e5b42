/** Finds the node whose parameters place the selection in the world, for gizmos, keyframes and live mode. */
import { isHidden } from '../graph/dependencies';
import { passingInputOf } from '../graph/node-type';
import { definitionOf } from '../nodes';
import type { GizmoControl, GizmoTool, NodeGizmo } from '../nodes/gizmos';
import { transformRecipe } from '../nodes/recipes';
import { findNode, type Scene, type SceneNode, type Wire } from './document';
import { addNode, uniqueName } from './edits';
import { splice } from './splicing';

export interface GizmoTarget {
  node: string;
  /** Absent for a mesh that has no parameter to place it. */
  gizmo?: NodeGizmo;
  /** True if the node puts out a mesh, which a Transform after it can move, rotate and scale. */
  isMesh: boolean;
  /** The wires that such a Transform would go into. */
  wires: Wire[];
}

/** A gizmo is off while a parameter that it sets has no effect, as a Collider's ground height has once a shape is wired in. */
function activeGizmoOf(scene: Scene, node: SceneNode): NodeGizmo | undefined {
  const { gizmo, params } = definitionOf(node.type);
  return gizmo?.keyed.some((param) => isHidden(scene, node, params[param])) ? undefined : gizmo;
}

/** Follows a node's only input upstream, to the nearest node that has a gizmo or puts out a mesh. */
export function gizmoTargetOf(scene: Scene, name: string, through?: Wire): GizmoTarget | undefined {
  const node = findNode(scene, name);
  const { output } = definitionOf(node.type);
  if (output === null || output === 'simulation') return undefined;
  const [gizmo, isMesh] = [activeGizmoOf(scene, node), output === 'mesh'];
  if (!node.bypassed && (gizmo || isMesh))
    return { node: name, gizmo, isMesh, wires: through ? [through] : scene.wires.filter(({ from }) => from === name) };
  const inputs = scene.wires.filter(({ to }) => to === name);
  return inputs.length === 1 ? gizmoTargetOf(scene, inputs[0].from, inputs[0]) : undefined;
}

export interface ControlledScene {
  scene: Scene;
  /** The node whose parameter `control` sets. */
  node: string;
  control: GizmoControl;
}

/**
 * What a tool changes on the target. A mesh with no parameter for that tool gets a new Transform after it, at the place
 * in the graph view that `placeTransform` gives.
 */
export function withControl(
  scene: Scene,
  target: GizmoTarget,
  tool: GizmoTool,
  placeTransform: () => readonly [number, number],
): ControlledScene | undefined {
  const own = target.gizmo?.controls[tool];
  if (own) return { scene, node: target.node, control: own };
  const { type } = transformRecipe();
  const definition = definitionOf(type);
  const [control, input] = [definition.gizmo?.controls[tool], passingInputOf(definition)];
  if (!target.isMesh || !control || !input) return undefined;
  const node = uniqueName(scene, type);
  const added = addNode(scene, { name: node, type, position: placeTransform() });
  const fed: Scene = { ...added, wires: [...added.wires, { from: target.node, to: node, input }] };
  return { scene: target.wires.reduce((now, wire) => splice(now, node, wire), fed), node, control };
}
