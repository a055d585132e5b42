import { Triangle, Vector3 } from 'three';
import { SiltError } from '../errors';
import { counted, rounded } from '../wording';
import type { Work } from '../work';
import type { TriangleMesh } from './mesh';
import { weld } from './weld';

const MAX_REFINED_TRIANGLES = 1_000_000;

/** The fraction of a mesh's area that is in triangles with an edge longer than `longest`. */
export function coarseFractionOf({ positions, indices }: TriangleMesh, longest: number): number {
  const triangle = new Triangle();
  const { a, b, c } = triangle;
  let [coarse, total] = [0, 0];
  for (let at = 0; at < indices.length; at += 3) {
    a.fromArray(positions, 3 * indices[at]);
    b.fromArray(positions, 3 * indices[at + 1]);
    c.fromArray(positions, 3 * indices[at + 2]);
    const area = triangle.getArea();
    total += area;
    if (Math.max(a.distanceTo(b), b.distanceTo(c), c.distanceTo(a)) > longest) coarse += area;
  }
  return coarse / total;
}

/**
 * A welded copy with no unused vertex and no degenerate triangle, split until no edge is longer than `longest`. The
 * mesh's own vertices come first, with their positions unchanged, and then those that splitting added. `onTriangle` is
 * told, for each triangle of the result in turn, which of the mesh's it was cut from.
 */
export function* refine(
  mesh: TriangleMesh,
  longest: number,
  onTriangle?: (sourceTriangle: number) => void,
): Work<TriangleMesh> {
  const welded = yield* weld(mesh);
  const points: Vector3[] = [];
  const renumbered = new Map<number, number>();
  const indexFor = (vertex: number): number => {
    if (!renumbered.has(vertex)) {
      renumbered.set(vertex, points.push(new Vector3().fromArray(welded.positions, 3 * vertex)) - 1);
    }
    return renumbered.get(vertex) as number;
  };
  const pending: number[][] = [];
  const sources: number[] = [];
  let area = 0;
  for (let i = 0; i < welded.indices.length; i += 3) {
    const corners = [...welded.indices.subarray(i, i + 3)];
    const triangle = new Triangle(...corners.map((vertex) => new Vector3().fromArray(welded.positions, 3 * vertex)));
    if (triangle.getArea() <= 1e-6 * triangle.a.distanceToSquared(triangle.b)) continue;
    area += triangle.getArea();
    pending.push(corners.map(indexFor));
    sources.push(welded.sourceTriangles[i / 3]);
  }
  if (pending.length === 0) throw new SiltError('The mesh has no area.');
  const tooFine = (): SiltError =>
    new SiltError(`Edges of ${rounded(longest)} m need more than ${counted(MAX_REFINED_TRIANGLES, 'triangle')}.`);
  if ((4 * area) / longest ** 2 > MAX_REFINED_TRIANGLES) throw tooFine();

  // An edge is halved if and only if it is too long, so the triangles on its two sides agree and leave no crack.
  const midpoints = new Map<number, number>();
  const indices: number[] = [];
  for (let corners = pending.pop(); corners; corners = pending.pop()) {
    const source = sources.pop() as number;
    const lengths = corners.map((vertex, k, all) => points[vertex].distanceTo(points[all[(k + 1) % 3]]));
    const k = lengths.indexOf(Math.max(...lengths));
    const [a, b, c] = [corners[k], corners[(k + 1) % 3], corners[(k + 2) % 3]];
    if (lengths[k] <= longest) {
      if (indices.push(a, b, c) > 3 * MAX_REFINED_TRIANGLES) throw tooFine();
      onTriangle?.(source);
      if (indices.length % 3072 === 0) yield;
      continue;
    }
    const edge = Math.min(a, b) * 2 ** 26 + Math.max(a, b);
    const middle = midpoints.get(edge) ?? points.push(points[a].clone().lerp(points[b], 0.5)) - 1;
    midpoints.set(edge, middle);
    pending.push([a, middle, c], [middle, b, c]);
    sources.push(source, source);
  }
  const positions = new Float32Array(3 * points.length);
  for (const [vertex, point] of points.entries()) point.toArray(positions, 3 * vertex);
  return { positions, indices: Uint32Array.from(indices) };
}
