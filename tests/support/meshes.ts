import { readFileSync } from 'node:fs';
import { BoxGeometry, type BufferGeometry, IcosahedronGeometry, Triangle, Vector3 } from 'three';
import { MESH_COLOR } from '../../core/attributes/mesh';
import { attributeNamed } from '../../core/attributes/table';
import { openMesh, type ReadSibling } from '../../core/formats/mesh';
import type { TriangleMesh } from '../../core/geometry/mesh';
import { polygonsOf, valuesAtTriangleCorners } from '../../core/geometry/polygons';
import { mergeShapes, shapeOfMesh } from '../../core/geometry/shape';
import type { Vec3 } from '../../core/vec3';
import { sharedPath } from './shared';

export const noSiblings = (path: string): Promise<Uint8Array> => Promise.reject(new Error(`No file ${path}.`));

export const sharedMeshBytes = (name: string): Buffer => readFileSync(sharedPath('data/meshes', name));

export const sharedMesh = (name: string): Promise<TriangleMesh> => readMesh(name, sharedMeshBytes(name), noSiblings);

export function meshOf(geometry: BufferGeometry): TriangleMesh {
  const positions = Float32Array.from(geometry.getAttribute('position').array);
  const corners = geometry.getIndex()?.array ?? Array(positions.length / 3).keys();
  return { positions, indices: Uint32Array.from(corners) };
}

export const box = (size: Vec3, centre: Vec3 = [0, 0, 0]): TriangleMesh =>
  meshOf(new BoxGeometry(...size).translate(...centre));

/** 500 triangles that share no vertices. */
export const ball = (radius: number, centre: Vec3 = [0, 0, 0]): TriangleMesh =>
  meshOf(new IcosahedronGeometry(radius, 4).translate(...centre));

export const merged = (...meshes: TriangleMesh[]): TriangleMesh =>
  mergeShapes(meshes.map((mesh) => shapeOfMesh(mesh))).mesh;

export function flipped({ positions, indices }: TriangleMesh, which = (_face: number) => true): TriangleMesh {
  const turned = indices.slice();
  for (let face = 0; face < indices.length / 3; face++)
    if (which(face)) turned.subarray(3 * face, 3 * face + 3).reverse();
  return { positions, indices: turned };
}

export function pointsOf(positions: Float32Array): Vector3[] {
  return Array.from({ length: positions.length / 3 }, (_, i) => new Vector3().fromArray(positions, 3 * i));
}

export function trianglesOf({ positions, indices }: TriangleMesh): Triangle[] {
  const points = pointsOf(positions);
  return Array.from({ length: indices.length / 3 }, (_, face) =>
    new Triangle().setFromPointsAndIndices(points, indices[3 * face], indices[3 * face + 1], indices[3 * face + 2]),
  );
}

export function keepingFaces(mesh: TriangleMesh, keep: (triangle: Triangle) => boolean): TriangleMesh {
  const kept = trianglesOf(mesh).map(keep);
  return { positions: mesh.positions, indices: mesh.indices.filter((_, corner) => kept[Math.floor(corner / 3)]) };
}

export function signedVolume(mesh: TriangleMesh): number {
  return trianglesOf(mesh).reduce((sum, { a, b, c }) => sum + a.dot(b.clone().cross(c)) / 6, 0);
}

export const surfaceArea = (mesh: TriangleMesh): number =>
  trianglesOf(mesh).reduce((sum, triangle) => sum + triangle.getArea(), 0);

/** The generalised winding number from its definition: every triangle's solid angle, summed. */
export function bruteWinding(mesh: TriangleMesh): (point: Vector3) => number {
  const triangles = trianglesOf(mesh);
  const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
  return (point) => {
    let sum = 0;
    for (const triangle of triangles) {
      a.subVectors(triangle.a, point).normalize();
      b.subVectors(triangle.b, point).normalize();
      c.subVectors(triangle.c, point).normalize();
      const cosines = 1 + a.dot(b) + b.dot(c) + c.dot(a);
      sum += Math.atan2(a.dot(b.cross(c)), cosines);
    }
    return sum / (2 * Math.PI);
  };
}

/** Compares every pair that is close enough in x to matter. */
export function closestPair(positions: Float32Array): number {
  const points = pointsOf(positions).sort((a, b) => a.x - b.x);
  let closest = Infinity;
  points.forEach((point, i) => {
    for (let j = i + 1; j < points.length && points[j].x - point.x < closest; j++) {
      closest = Math.min(closest, point.distanceTo(points[j]));
    }
  });
  return closest;
}

/** The largest distance from a probe to its nearest sample. */
export function widestGap(positions: Float32Array, probes: Vector3[]): number {
  const points = pointsOf(positions);
  const nearest = (probe: Vector3): number => {
    let least = Infinity;
    for (const point of points) least = Math.min(least, point.distanceToSquared(probe));
    return least;
  };
  return Math.sqrt(probes.reduce((widest, probe) => Math.max(widest, nearest(probe)), 0));
}

/** Evenly spread points in a box, from an additive recurrence that shares nothing with the sampler. */
export function probesIn(min: Vec3, max: Vec3, count: number): Vector3[] {
  const steps = [0.8191725134, 0.6710436067, 0.5497004779];
  return Array.from({ length: count }, (_, i) =>
    new Vector3().fromArray(steps.map((step, axis) => min[axis] + (((i + 1) * step) % 1) * (max[axis] - min[axis]))),
  );
}

/** The triangles of a file while no clip plays, in its own units and axes. */
export async function readMesh(fileName: string, bytes: Uint8Array, readSibling: ReadSibling) {
  return (await openMesh(fileName, bytes, readSibling)).meshAt(undefined, 0);
}

/** The packed colour at each entry of `indices`. */
export function colorsOf(mesh: TriangleMesh) {
  const colors = attributeNamed(mesh.attributes, MESH_COLOR.name);
  return colors && valuesAtTriangleCorners(mesh, colors);
}

/** Each face as a list of its corners, with every column's value there. A category is given by its name. */
export function facesOf(mesh: TriangleMesh) {
  const { counts, vertices } = polygonsOf(mesh);
  let end = 0;
  return Array.from(counts, (count, face) =>
    Array.from({ length: count }, () => {
      const corner = end++;
      const point = vertices[corner];
      const columns = (mesh.attributes ?? []).map(({ name, domain, width, values, categories }) => {
        const at = width * { point, corner, face }[domain];
        return [name, categories ? categories[values[at]] : [...values.subarray(at, at + width)]];
      });
      const position = [...mesh.positions.subarray(3 * point, 3 * point + 3)];
      return { vertex: point, position, values: Object.fromEntries(columns) };
    }),
  );
}
