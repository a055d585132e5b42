/** Where the selection's gizmo is drawn, and the edits that dragging it makes. */
import { definitionOf } from '../../core/nodes';
import { type GizmoPose, type GizmoTool, poseAt } from '../../core/nodes/gizmos';
import { SHAPE_SOCKETS } from '../../core/nodes/sockets';
import { findNode, type Scene } from '../../core/scene/document';
import { type GizmoTarget, gizmoTargetOf, withControl } from '../../core/scene/gizmo-target';
import { paramAt } from '../../core/scene/keying';
import type { Vec3 } from '../../core/vec3';
import { currentScene, edit, select } from '../state/document';
import { withValue } from './keys';
import { placeBeside } from './nodes';
import { currentFrame } from './playback';

export interface Handle {
  selected: string;
  target: GizmoTarget;
  tool: GizmoTool;
  pose: GizmoPose;
}

const UNDO_LABELS: Record<GizmoTool, string> = { translate: 'Move', rotate: 'Rotate', scale: 'Scale' };

/** Undefined if the tool can change nothing about the selected node. `centers` has the centre of each node's mesh. */
export function handleFor(
  scene: Scene,
  selected: string,
  tool: GizmoTool,
  centers: Map<string, Vec3>,
): Handle | undefined {
  const target = gizmoTargetOf(scene, selected);
  if (!target || !SHAPE_SOCKETS.includes(definitionOf(findNode(scene, selected).type).output)) return undefined;
  const node = findNode(scene, target.node);
  const inputCenter = centers.get(scene.wires.find(({ to }) => to === node.name)?.from ?? '');
  const ownCenter = centers.get(node.name);
  const pose = target.gizmo?.controls[tool]
    ? target.gizmo.poseOf((param) => paramAt(node, param, currentFrame()), inputCenter)
    : ownCenter && poseAt(ownCenter);
  return pose && { selected, target, tool, pose };
}

/** Returns the function to call with each new pose of the gizmo. */
export function beginGizmoDrag({
  selected,
  target,
  tool,
  pose: start,
}: Handle): ((pose: GizmoPose) => void) | undefined {
  const controlled = withControl(currentScene(), target, tool, () => placeBeside(target.node));
  if (!controlled) return undefined;
  const { scene, node, control } = controlled;
  const initial = paramAt(findNode(scene, node), control.param, currentFrame());
  let value = initial;
  return (pose) => {
    value = control.valueFor({ start, pose, initial, previous: value });
    edit(UNDO_LABELS[tool], () => withValue(scene, { node, param: control.param }, value));
    if (node !== target.node && selected === target.node) select([node]);
  };
}
