/** The viewport's move, rotate and scale handles. A node declares one of these, with the parameters that it drives. */
import { Quaternion, Vector3 } from 'three';
import { anglesOf, rotationOf } from '../animation/rotation';
import type { ParamValue } from '../graph/params';
import type { Vec3 } from '../vec3';

export type GizmoTool = 'translate' | 'rotate' | 'scale';

export interface GizmoPose {
  position: Vector3;
  quaternion: Quaternion;
  scale: Vector3;
}

export interface GizmoDrag {
  /** The gizmo's pose when the drag began, and now. */
  start: GizmoPose;
  pose: GizmoPose;
  /** The parameter's value when the drag began, and after the drag's last move. */
  initial: ParamValue;
  previous: ParamValue;
}

/** What one tool does: it sets one parameter. */
export interface GizmoControl<Name extends string = string> {
  param: Name;
  valueFor(drag: GizmoDrag): ParamValue;
}

/** `Name` is the names of the parameters that it uses. */
export interface NodeGizmo<Name extends string = string> {
  /**
   * Where it is drawn. `read` gives a parameter at the playhead, and `inputCenter` is the centre of the mesh that is
   * wired into the node. Undefined hides the gizmo.
   */
  poseOf(read: (param: Name) => ParamValue, inputCenter?: Vec3): GizmoPose | undefined;
  /** On a node that puts out a mesh, a tool that is missing here works by adding a Transform after the node. */
  controls: Partial<Record<GizmoTool, GizmoControl<Name>>>;
  /** The parameters that get a keyframe when the user keys the node's placement. */
  keyed: Name[];
  isVerticalOnly?: boolean;
}

const UP = new Vector3(0, 1, 0);
const SMALLEST_RADIUS = 1e-4;
const SMALLEST_SCALE = 0.01;

/** Short enough to read in the inspector. Adding 0 turns -0 into 0. */
const shorten = (value: number): number => Number(value.toFixed(5)) + 0;
const shortenVector = (vector: Iterable<number>): Vec3 => Array.from(vector, shorten) as Vec3;
const vectorOf = (value: ParamValue): Vector3 => new Vector3(...(value as Vec3));

export const poseAt = (position: Vec3): GizmoPose => ({
  position: new Vector3(...position),
  quaternion: new Quaternion(),
  scale: new Vector3(1, 1, 1),
});

/** Moves a point. With `axis` it also aims a direction, and with `radius` it scales a length. */
export function pointGizmo<const Name extends string>(params: {
  position: Name;
  axis?: Name;
  radius?: Name;
}): NodeGizmo<Name> {
  const { position, axis, radius } = params;
  const scaledRadius = ({ pose, initial }: GizmoDrag): number => {
    const [draggedFactor] = [...pose.scale].sort((a, b) => Math.abs(b - 1) - Math.abs(a - 1));
    return Math.max(shorten((initial as number) * Math.abs(draggedFactor)), SMALLEST_RADIUS);
  };
  return {
    poseOf(read) {
      const pose = poseAt(read(position) as Vec3);
      if (axis) pose.quaternion.setFromUnitVectors(UP, vectorOf(read(axis)).normalize());
      return pose;
    },
    controls: {
      translate: { param: position, valueFor: ({ pose }) => shortenVector(pose.position) },
      rotate: axis && {
        param: axis,
        valueFor: ({ pose }) => shortenVector(UP.clone().applyQuaternion(pose.quaternion)),
      },
      scale: radius && { param: radius, valueFor: scaledRadius },
    },
    keyed: [position],
  };
}

/** Moves a level plane up and down. */
export function heightGizmo<const Name extends string>(height: Name): NodeGizmo<Name> {
  return {
    poseOf: (read) => poseAt([0, read(height) as number, 0]),
    controls: { translate: { param: height, valueFor: ({ pose }) => shorten(pose.position.y) } },
    keyed: [height],
    isVerticalOnly: true,
  };
}

/** Moves, rotates and scales the node's input mesh. `pivotOf` gives the point that rotating and scaling leave in place. */
export function transformGizmo<const Name extends string>(
  { translate, rotate, scale }: Record<GizmoTool, Name>,
  pivotOf: (read: (param: string) => ParamValue, inputCenter: Vec3) => Vec3,
): NodeGizmo<Name> {
  return {
    poseOf: (read, inputCenter) =>
      inputCenter && {
        position: vectorOf(read(translate)).add(vectorOf(pivotOf(read as (param: string) => ParamValue, inputCenter))),
        quaternion: rotationOf(read(rotate) as Vec3),
        scale: vectorOf(read(scale)),
      },
    controls: {
      translate: {
        param: translate,
        valueFor: ({ start, pose, initial }) => shortenVector(vectorOf(initial).add(pose.position).sub(start.position)),
      },
      // The angles continue from the previous ones, so that a drag can go round more than once.
      rotate: {
        param: rotate,
        valueFor: ({ pose, previous }) => shortenVector(anglesOf(pose.quaternion, previous as Vec3)),
      },
      // Each factor keeps its sign, because passing through zero would turn the mesh inside out.
      scale: {
        param: scale,
        valueFor: ({ pose, initial }) =>
          shortenVector(
            [...pose.scale].map(
              (factor, axis) => Math.sign((initial as Vec3)[axis]) * Math.max(Math.abs(factor), SMALLEST_SCALE),
            ),
          ),
      },
    },
    keyed: [translate, rotate, scale],
  };
}
