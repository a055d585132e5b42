import { BufferAttribute, BufferGeometry } from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { constant } from '../animation/track';
import { NORMAL } from '../attributes/mesh';
import { scaled } from '../formats/arrays';
import type { TriangleMesh } from '../geometry/mesh';
import { meshAt, type Part } from '../geometry/shape';
import type { Collider } from '../simulation/inputs';
import type { Geometry, Subject } from './subjects';

const GROUND_HALF_SIDE = 10;
const GROUND_SQUARE = {
  positions: constant(scaled(Float32Array.of(-1, 0, -1, -1, 0, 1, 1, 0, 1, 1, 0, -1), GROUND_HALF_SIDE)),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
};
/** In seconds: well within a frame, yet long enough that 32-bit positions differ by many digits. */
const DIFFERENCING_STEP = 1e-3;
const CREASE_ANGLE = Math.PI / 6;
/** three.js joins the corners that lie within a hundredth of a unit, which this makes ten microns. */
const WELDING_SCALE = 1000;

export function colliderSubject(name: string, obstacle: Collider): Subject {
  const parts = obstacle.parts.map(
    (part): Part => (part.primitive === 'ground' ? { ...part, ...GROUND_SQUARE } : part),
  );
  const isStill = parts.every(({ pose, positions }) => !pose.moving && !positions.moving);
  const normal = { ...NORMAL, domain: 'corner' as const };
  let last: Geometry | undefined;
  const geometryAt: Subject['geometryAt'] = (_, time) => {
    if (last && isStill) return last;
    const mesh = meshAt(parts, time);
    const [before, after] = [Math.max(0, time - DIFFERENCING_STEP), time + DIFFERENCING_STEP];
    const [from, to] = [meshAt(parts, before).positions, meshAt(parts, after).positions];
    last = {
      positions: mesh.positions,
      indices: mesh.indices,
      attributes: [{ ...normal, values: cornerNormals(mesh) }],
      velocities: to.map((end, at) => (end - from[at]) / (after - before)),
    };
    return last;
  };
  return { name, kind: 'mesh', attributes: [normal], geometryAt };
}

function cornerNormals({ positions, indices }: TriangleMesh): Float32Array {
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(scaled(positions, WELDING_SCALE), 3))
    .setIndex(new BufferAttribute(indices, 1));
  return toCreasedNormals(geometry, CREASE_ANGLE).getAttribute('normal').array as Float32Array;
}
