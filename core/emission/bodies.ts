/** Splits the points that fill a mesh into bodies: solids that have empty space between them. */
import type { TriangleMesh } from '../geometry/mesh';
import { nearestSpots } from '../geometry/nearest';
import { Groups } from '../geometry/sets';
import { weld } from '../geometry/weld';
import { inBatches, LIGHT_BATCH, type Work } from '../work';
import { pointClusters } from './point-clusters';

export interface BodyLabels {
  bodyCount: number;
  /** For each point, its body, numbered from 0 in order of first appearance. Absent if there is only one. */
  bodies?: Uint32Array;
}

/**
 * In spacings. Neighbours inside a solid are nearer than this. Points keep 0.4 inside a surface, so two solids are
 * separate once the gap between them is 0.7.
 */
const LINK_DISTANCE = 1.5;

/**
 * Two points are in one body if a chain of near neighbours joins them, as where a character's parts overlap, or if they
 * are in one connected piece of the mesh, as on either side of a neck too thin to hold points.
 */
export function* findBodies(mesh: TriangleMesh, points: Float32Array, spacing: number): Work<BodyLabels> {
  const welded = yield* weld(mesh);
  const pieces = yield* connectedVertices(welded);
  const pieceOf = (vertex: number): number => pieces.rootOf(vertex);
  const firstPiece = pieceOf(welded.indices[0]);
  if (welded.indices.every((vertex) => pieceOf(vertex) === firstPiece)) return { bodyCount: 1 };

  const count = points.length / 3;
  const clusters = yield* pointClusters(points, LINK_DISTANCE * spacing);
  const roots: number[] = [];
  for (let point = 0; point < count; point++) if (clusters.rootOf(point) === point) roots.push(point);
  if (roots.length === 1) return { bodyCount: 1 };

  const probes = Float32Array.from(roots.flatMap((root) => [...points.subarray(3 * root, 3 * root + 3)]));
  const { triangles } = yield* nearestSpots(welded, probes);
  const clusterInPiece = new Map<number, number>();
  for (const [index, root] of roots.entries()) {
    const piece = pieceOf(welded.indices[3 * triangles[index]]);
    clusters.join(root, clusterInPiece.get(piece) ?? root);
    clusterInPiece.set(piece, root);
  }
  return labelsOf(clusters, count);
}

function* connectedVertices({ positions, indices }: TriangleMesh): Work<Groups> {
  const pieces = new Groups(positions.length / 3);
  yield* inBatches(indices.length / 3, LIGHT_BATCH, (face) => {
    pieces.join(indices[3 * face], indices[3 * face + 1]);
    pieces.join(indices[3 * face], indices[3 * face + 2]);
  });
  return pieces;
}

function labelsOf(clusters: Groups, count: number): BodyLabels {
  const bodies = new Uint32Array(count);
  let bodyCount = 0;
  // A set's root is its lowest member, so it is labelled before the others.
  for (let point = 0; point < count; point++) {
    const root = clusters.rootOf(point);
    bodies[point] = root === point ? bodyCount++ : bodies[root];
  }
  return bodyCount > 1 ? { bodyCount, bodies } : { bodyCount };
}
