/** Splits the points that fill a mesh into bodies: solids that have empty space between them. */

import { closestPoints } from '../geometry/closest-point';
import type { TriangleMesh } from '../geometry/mesh';
import { Groups } from '../geometry/sets';
import { weld } from '../geometry/weld';
import { inBatches, LIGHT_BATCH, type Work } from '../work';
import { numberedByGroup, pointClusters } from './point-clusters';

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

  const clusters = yield* pointClusters(points, LINK_DISTANCE * spacing);
  const probes: number[] = [];
  for (let point = 0; point < clusters.length; point++)
    if (3 * clusters[point] === probes.length) probes.push(...points.subarray(3 * point, 3 * point + 3));
  if (probes.length === 3) return { bodyCount: 1 };

  // The first point of a cluster tells which piece it is in.
  const { triangles } = yield* closestPoints(welded, Float32Array.from(probes));
  const merged = new Groups(triangles.length);
  const clusterInPiece = new Map<number, number>();
  for (const [cluster, triangle] of triangles.entries()) {
    const piece = pieceOf(welded.indices[3 * triangle]);
    merged.join(cluster, clusterInPiece.get(piece) ?? cluster);
    clusterInPiece.set(piece, cluster);
  }
  const bodyCount = triangles.filter((_, cluster) => merged.rootOf(cluster) === cluster).length;
  return bodyCount > 1 ? { bodyCount, bodies: numberedByGroup(clusters, merged) } : { bodyCount };
}

function* connectedVertices({ positions, indices }: TriangleMesh): Work<Groups> {
  const pieces = new Groups(positions.length / 3);
  yield* inBatches(indices.length / 3, LIGHT_BATCH, (face) => {
    pieces.join(indices[3 * face], indices[3 * face + 1]);
    pieces.join(indices[3 * face], indices[3 * face + 2]);
  });
  return pieces;
}
