// The things that can be exported, each as geometry for any frame.

import { BufferAttribute, BufferGeometry } from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { constant } from '../animation/track';
import { COLOR, RADIUS } from '../attributes/derived';
import { type ParticleSet, valuesOf } from '../attributes/particles';
import type { AttributeTable } from '../attributes/table';
import type { Frame } from '../bake/cache';
import { scaled } from '../formats/arrays';
import type { CacheObject, Sample } from '../formats/objects';
import { repeatedColor } from '../geometry/color';
import type { TriangleMesh } from '../geometry/mesh';
import { meshAt, type Part } from '../geometry/shape';
import type { GrainGenerator, SurfaceMesher } from '../simulation/derived';
import type { Collider } from '../simulation/inputs';
import type { Simulation } from '../simulation/plan';
import { vertexNormals } from '../surface/normals';

/** In metres, with Y up. */
export type Geometry = Pick<Sample, 'positions' | 'velocities'> &
  Partial<Omit<Sample, 'attributes'>> & { attributes?: AttributeTable };

export interface Subject extends Omit<CacheObject, 'attributes'> {
  hasQuantities: boolean;
  /** `time` is in seconds from the scene's first frame. */
  geometryAt(frame: Frame, time: number, signal?: AbortSignal): Geometry | Promise<Geometry>;
}

const OF_PARTICLES = { hasColors: true, hasQuantities: true };

const pointsOf = (particles: ParticleSet): Geometry => ({
  ...particles,
  radii: valuesOf(particles, RADIUS),
  colors: valuesOf(particles, COLOR),
});

export const PARTICLES: Subject = { ...OF_PARTICLES, name: 'particles', kind: 'points', geometryAt: pointsOf };

export function grainsSubject(name: string, { grainsOf }: GrainGenerator): Subject {
  const geometryAt: Subject['geometryAt'] = async (frame, _, signal) => pointsOf(await grainsOf(frame, signal));
  return { ...OF_PARTICLES, name, kind: 'points', geometryAt };
}

export function surfaceSubject(name: string, { meshOf }: SurfaceMesher): Subject {
  const geometryAt: Subject['geometryAt'] = async (frame, _, signal) => {
    const mesh = await meshOf(frame, signal);
    return { ...mesh, colors: valuesOf(mesh, COLOR) };
  };
  return { ...OF_PARTICLES, name, kind: 'mesh', isRemeshed: true, geometryAt };
}

export function clothSubjects({ cloths, nodeNames }: Simulation): Subject[] {
  return cloths.map(({ color, indices, firstVertex, vertexCount }, index) => {
    const colors = repeatedColor(color, vertexCount);
    const own = (vectors: Float32Array): Float32Array =>
      vectors.subarray(3 * firstVertex, 3 * (firstVertex + vertexCount));
    return {
      name: nodeNames.cloths[index],
      kind: 'mesh',
      hasColors: true,
      hasQuantities: false,
      geometryAt({ cloth }) {
        const positions = own(cloth.positions);
        return {
          positions,
          velocities: own(cloth.velocities),
          normals: vertexNormals(positions, indices),
          indices,
          colors,
        };
      },
    };
  });
}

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
  let last: Geometry | undefined;
  const geometryAt: Subject['geometryAt'] = (_, time) => {
    if (last && isStill) return last;
    const mesh = meshAt(parts, time);
    const [before, after] = [Math.max(0, time - DIFFERENCING_STEP), time + DIFFERENCING_STEP];
    const [from, to] = [meshAt(parts, before).positions, meshAt(parts, after).positions];
    last = {
      ...mesh,
      normals: cornerNormals(mesh),
      velocities: to.map((end, at) => (end - from[at]) / (after - before)),
    };
    return last;
  };
  return { name, kind: 'mesh', hasCreases: true, hasColors: false, hasQuantities: false, geometryAt };
}

function cornerNormals({ positions, indices }: TriangleMesh): Float32Array {
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(scaled(positions, WELDING_SCALE), 3))
    .setIndex(new BufferAttribute(indices, 1));
  return toCreasedNormals(geometry, CREASE_ANGLE).getAttribute('normal').array as Float32Array;
}
