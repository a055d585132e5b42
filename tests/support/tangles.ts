/** Meshes whose faces overlap in the ways that make queries slow. Each lies about the unit cube. */
import {
  BoxGeometry,
  type BufferGeometry,
  CylinderGeometry,
  IcosahedronGeometry,
  PlaneGeometry,
  TetrahedronGeometry,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { TriangleMesh } from '../../core/geometry/mesh';
import { Random } from '../../core/numbers';
import { flipped, merged, meshOf, pointsOf } from './meshes';

const loose = (positions: Float32Array): TriangleMesh => ({
  positions,
  indices: new Uint32Array(positions.length / 3).map((_, corner) => corner),
});

/** Copies of a geometry, each turned at random and moved by up to `spread` along each axis. */
function heap(triangles: number, spread: number, make: (random: Random) => BufferGeometry, turn = 2 * Math.PI) {
  const random = new Random(triangles);
  const parts: BufferGeometry[] = [];
  for (let count = 0; count < triangles; ) {
    const part = make(random)
      .rotateX(turn * random.next())
      .rotateY(turn * random.next());
    parts.push(part.translate(spread * random.next(), spread * random.next(), spread * random.next()));
    count += (part.index ?? part.getAttribute('position')).count / 3;
  }
  return meshOf(mergeGeometries(parts));
}

function soup(triangles: number): TriangleMesh {
  const random = new Random(triangles);
  return loose(new Float32Array(9 * triangles).map(() => random.next()));
}

function cracked(triangles: number): TriangleMesh {
  const random = new Random(triangles);
  const { positions } = meshOf(new IcosahedronGeometry(0.5, Math.round(Math.sqrt(triangles / 20)) - 1));
  return loose(positions.map((value) => value + 1e-3 * random.next()));
}

/** Each lies in the bounding box of all that are larger, and inside none. */
function shards(triangles: number): TriangleMesh {
  const count = triangles / 4;
  const parts = Array.from({ length: count }, (_, index): TriangleMesh => {
    const s = 0.5 - (0.4 * index) / count;
    const height = (0.3 + 0.2 * Math.sin(index)) * s;
    return {
      positions: Float32Array.of(-s, -s, -s, s, s, s, s, -s, height, s, -s, height + 1e-4 * s),
      indices: Uint32Array.of(0, 1, 2, 0, 3, 1, 1, 3, 2, 0, 2, 3),
    };
  });
  return flipped(merged(...parts), (face) => face % 8 < 4);
}

const foliage = (triangles: number) => heap(triangles, 1, () => new PlaneGeometry(0.15, 0.15));
const boxes = (triangles: number) => heap(triangles, 0.5, () => new BoxGeometry(0.5, 0.5, 0.5));

/** The text of an OBJ file of random triangles. */
export function soupObj(triangles: number): string {
  const lines = pointsOf(soup(triangles).positions).map((corner) => `v ${[...corner].join(' ')}\n`);
  return lines.map((line, corner) => (corner % 3 === 2 ? `${line}f -3 -2 -1\n` : line)).join('');
}

export const TANGLES: Record<string, (triangles: number) => TriangleMesh> = {
  'random triangles': soup,
  'random triangles that share corners': (triangles) => {
    const random = new Random(triangles);
    const indices = new Uint32Array(3 * triangles).map(() => random.below(600));
    return { positions: soup(200).positions, indices };
  },
  'foliage cards': foliage,
  'small leaves and a trunk': (triangles) =>
    merged(
      heap(triangles, 1, () => new PlaneGeometry(0.02, 0.01)),
      meshOf(new CylinderGeometry(0.08, 0.08, 1).translate(0.5, 0.5, 0.5)),
    ),
  'bent foliage cards': (triangles) => heap(triangles, 1, () => new CylinderGeometry(0.1, 0.1, 0.2, 2, 1, true, 0, 1)),
  'foliage and a ball': (triangles) => merged(foliage(triangles), meshOf(new IcosahedronGeometry(0.4, 4))),
  'loose slivers': (triangles) => heap(triangles, 0.5, () => new PlaneGeometry(1, 1e-3)),
  'closed needles': (triangles) => heap(triangles, 0.5, () => new BoxGeometry(1, 3e-3, 3e-3)),
  'a tilted cylinder of slivers': (triangles) => heap(1, 0, () => new CylinderGeometry(0.5, 0.5, 1, triangles / 4)),
  'overlapping boxes': boxes,
  'overlapping boxes on a wide floor': (triangles) =>
    merged(boxes(triangles), meshOf(new PlaneGeometry(100, 100).translate(0, 0, -1))),
  'nested tetrahedra, half inside out': (triangles) =>
    flipped(
      heap(triangles, 0.2, (random) => new TetrahedronGeometry(0.7 + 0.1 * random.next())),
      (face) => face % 8 < 4,
    ),
  'flat shards in nested boxes, half inside out': shards,
  'coincident boxes': (triangles) => heap(triangles, 0, () => new BoxGeometry(), 0),
  'nearly coincident boxes': (triangles) => heap(triangles, 1e-3, () => new BoxGeometry(), 1e-3),
  'nearly coincident sheets': (triangles) => heap(triangles, 1e-3, () => new PlaneGeometry(), 1e-3),
  'coplanar sheets': (triangles) => {
    const mesh = soup(triangles);
    return { ...mesh, positions: mesh.positions.map((value, at) => (at % 3 === 1 ? 0 : value)) };
  },
  'a cracked ball': cracked,
};
