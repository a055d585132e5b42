// Emission from a shape that does not move as one piece.
import { Matrix3, Vector3 } from 'three';
import { derive, type Track } from '../animation/track';
import { centerOfMesh } from '../geometry/mesh';
import { matrixAt, meshAt, type Piece, positionsAt } from '../geometry/pieces';
import type { Shape } from '../geometry/shape';
import type { Work } from '../work';
import { type Anchors, anchorsOf, carry } from './anchors';
import type { LaunchVelocity } from './launch';

/** Binds a stream's emission points to a deforming mesh. */
export interface Carrier {
  anchors: Anchors;
  /** The mesh's vertices in the world. */
  vertices: Track<Float32Array>;
  /** Poses a second. Each particle has its own birth time, so the mesh is interpolated between poses. */
  rate: number;
}

export type Move = (index: number, time: number, position: Vector3, velocity: Vector3) => void;

const POSES_PER_FRAME = 4;
/** In seconds, for finite differences: short for any animation, but long enough for 32-bit positions to differ. */
const DIFFERENCING_STEP = 2e-3;
const GRID_TOLERANCE = 1e-6;

/** `outlets` are where the births leave the mesh. */
export function* carrierOf(
  { mesh, parts }: Shape,
  births: Float32Array,
  outlets: Float32Array,
  fps: number,
): Work<Carrier> {
  const tracks = parts.flatMap(({ pose, positions }) => [pose, positions]);
  return {
    anchors: yield* anchorsOf(mesh, births, outlets),
    vertices: derive('vertices', tracks, (time) => positionsAt(parts, time)),
    rate: POSES_PER_FRAME * fps,
  };
}

/** Moves births from the first frame's mesh to that of their time. Their velocity turns with the surface. */
export function moverOf({ anchors, vertices, rate }: Carrier, inherit: number): Move {
  const rest = vertices.at(0);
  let span = { step: 0, before: rest, after: rest };
  const [later, turned, axes] = [new Vector3(), new Vector3(), new Matrix3()];
  return (index, time, position, velocity) => {
    // A birth on a frame belongs to the step that ends there, so no frame depends on what comes after it.
    const step = Math.max(Math.ceil(time * rate - GRID_TOLERANCE), 1);
    if (step !== span.step) {
      const before = step === span.step + 1 ? span.after : vertices.at((step - 1) / rate);
      span = { step, before, after: vertices.at(step / rate) };
    }
    const fraction = time * rate - (step - 1);
    carry(anchors, index, rest, position, axes);
    velocity.applyMatrix3(axes.transpose());
    carry(anchors, index, span.after, later, axes);
    turned.copy(velocity).applyMatrix3(axes);
    carry(anchors, index, span.before, position, axes);
    const displacement = later.sub(position);
    velocity
      .applyMatrix3(axes)
      .lerp(turned, fraction)
      .addScaledVector(displacement, inherit * rate);
    position.addScaledVector(displacement, fraction);
  };
}

/**
 * The velocities of points that fill a shape as it is at `time`. `velocity` and `spin` turn with the part that a
 * point is in, but not with its deformation: a character that is thrown upwards should not fly apart.
 */
export function* releaseVelocities(
  parts: Piece[],
  points: Float32Array,
  time: number,
  { velocity, spin, inherit }: LaunchVelocity,
): Work<Float32Array> {
  const mesh = meshAt(parts, time);
  const anchors = yield* anchorsOf(mesh, points);
  // The motion that led up to the release, except on the first frame, where there was none.
  const step = time >= DIFFERENCING_STEP ? -DIFFERENCING_STEP : DIFFERENCING_STEP;
  const nearby = positionsAt(parts, time + step);
  const center = centerOfMesh(mesh);
  let end = 0;
  const launches = parts.map(({ pose, positions }) => {
    const turn = new Matrix3().setFromMatrix4(matrixAt(pose, time).multiply(matrixAt(pose, 0).invert()));
    end += positions.at(time).length / 3;
    const axis = new Vector3(...spin).applyMatrix3(turn).setLength(Math.hypot(...spin));
    return { end, axis, base: new Vector3(...velocity).applyMatrix3(turn) };
  });
  const velocities = new Float32Array(points.length);
  const [point, moved, result, axes] = [new Vector3(), new Vector3(), new Vector3(), new Matrix3()];
  for (let index = 0; 3 * index < points.length; index++) {
    const { axis, base } = launches.find((launch) => anchors.vertices[3 * index] < launch.end) ?? launches[0];
    carry(anchors, index, mesh.positions, point, axes);
    carry(anchors, index, nearby, moved, axes);
    result.subVectors(center, point).cross(axis).add(base);
    result.addScaledVector(moved.sub(point), inherit / step).toArray(velocities, 3 * index);
  }
  return velocities;
}
