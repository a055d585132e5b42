/** What a gizmo stands for in the scene, and what dragging it changes. */
import { Quaternion, Vector3 } from 'three';
import { anglesOf, rotationOf } from '../../core/animation/rotation';
import type { ParamValue } from '../../core/graph/params';
import { definitionOf } from '../../core/nodes';
import type { SocketType } from '../../core/nodes/sockets';
import { findNode, type Scene } from '../../core/scene/document';
import { paramAt } from '../../core/scene/keying';
import { type Placer, placerOf, withTransform } from '../../core/scene/rigging';
import type { Vec3 } from '../../core/vec3';
import { currentScene, edit, select } from '../state/document';
import type { ViewOptions } from '../state/view';
import { withValue } from './keys';
import { placeBeside } from './nodes';
import { currentFrame } from './playback';

type Tool = ViewOptions['tool'];

export interface Pose {
  position: Vector3;
  quaternion: Quaternion;
  scale: Vector3;
}

export interface Handle {
  selected: string;
  placer: Placer;
  tool: Tool;
  pose: Pose;
}

/** What the viewport has something to show for, beside the gizmo. */
const PLACED: (SocketType | null)[] = ['mesh', 'emitter', 'collider', 'force'];
const UP = new Vector3(0, 1, 0);
const LABELS: Record<Tool, string> = { translate: 'Move', rotate: 'Rotate', scale: 'Scale' };

const tidy = (value: number): number => Number(value.toFixed(5)) + 0;
const tidyVector = (vector: Iterable<number>): Vec3 => Array.from(vector, tidy) as Vec3;

/** Nothing where the selected node has no place, or none that the tool can change. */
export function handleFor(scene: Scene, selected: string, tool: Tool, centers: Map<string, Vec3>): Handle | undefined {
  const placer = placerOf(scene, selected);
  if (!placer || !PLACED.includes(definitionOf(findNode(scene, selected).type).output)) return undefined;
  const node = findNode(scene, placer.node);
  const vector = (param: string): Vector3 => new Vector3(...(paramAt(node, param, currentFrame()) as Vec3));
  const pose: Pose = { position: new Vector3(), quaternion: new Quaternion(), scale: new Vector3(1, 1, 1) };
  if (placer.kind === 'transform') {
    const center = centers.get(scene.wires.find(({ to }) => to === node.name)?.from ?? '');
    if (!center) return undefined;
    pose.position = vector('translate').add(node.params.pivot === 'center' ? new Vector3(...center) : new Vector3());
    pose.quaternion = rotationOf(vector('rotate').toArray());
    pose.scale = vector('scale');
  } else if (placer.kind === 'ground') {
    if (tool !== 'translate') return undefined;
    pose.position.y = paramAt(node, 'groundHeight', currentFrame()) as number;
  } else if (placer.kind === 'field' || (placer.kind === 'center' && tool === 'translate')) {
    if (tool === 'rotate' && !('axis' in node.params)) return undefined;
    pose.position = vector('center');
    if ('axis' in node.params) pose.quaternion.setFromUnitVectors(UP, vector('axis').normalize());
  } else {
    const center = centers.get(node.name);
    if (!center) return undefined;
    pose.position.set(...center);
  }
  return { selected, placer, tool, pose };
}

/** The parameter that a drag changes, and its value with the gizmo at `pose`. `read` gives values as the drag began. */
function changeFor(
  { placer, tool, pose: start }: Handle,
  pose: Pose,
  read: (param: string) => ParamValue,
): [string, ParamValue] {
  if (placer.kind === 'ground') return ['groundHeight', tidy(pose.position.y)];
  if (tool === 'translate' && placer.kind !== 'transform' && placer.kind !== 'mesh')
    return ['center', tidyVector(pose.position)];
  if (placer.kind === 'field') {
    if (tool === 'rotate') return ['axis', tidyVector(UP.clone().applyQuaternion(pose.quaternion))];
    const [factor] = [...pose.scale].sort((a, b) => Math.abs(b - 1) - Math.abs(a - 1));
    return ['radius', Math.max(tidy((read('radius') as number) * Math.abs(factor)), 1e-4)];
  }
  const before = new Vector3(...(read(tool) as Vec3));
  if (tool === 'translate') return [tool, tidyVector(before.add(pose.position).sub(start.position))];
  if (tool === 'rotate') return [tool, tidyVector(anglesOf(pose.quaternion, before.toArray()))];
  // Through zero the mesh would turn inside out.
  return [
    tool,
    tidyVector(
      [...pose.scale].map((factor, axis) => Math.sign(before.getComponent(axis)) * Math.max(Math.abs(factor), 0.01)),
    ),
  ];
}

/** Gives the function that follows the gizmo. A mesh with no parameter for the job gains a Transform. */
export function beginPlacing(handle: Handle): (pose: Pose) => void {
  const { placer, tool, selected } = handle;
  const needsTransform = placer.kind === 'mesh' || (placer.kind === 'center' && tool !== 'translate');
  const { scene, name } = needsTransform
    ? withTransform(currentScene(), placer, placeBeside(placer.node))
    : { scene: currentScene(), name: placer.node };
  const frame = currentFrame();
  let angles: ParamValue | undefined;
  return (pose) => {
    // Angles follow on from the last ones, so that a drag can go round more than once.
    const [param, value] = changeFor(handle, pose, (wanted) => angles ?? paramAt(findNode(scene, name), wanted, frame));
    if (param === 'rotate') angles = value;
    edit(LABELS[tool], () => withValue(scene, { node: name, param }, value));
    if (needsTransform && selected === placer.node) select([name]);
  };
}
