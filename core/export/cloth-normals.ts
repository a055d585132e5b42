// Normals for a deforming mesh, which keep its hard edges hard and its seams smooth.
import { NORMAL } from '../attributes/mesh';
import { type Attribute, attributeNamed, selectValues } from '../attributes/table';
import type { TriangleMesh } from '../geometry/mesh';
import { deformNormals } from '../geometry/normals';
import { polygonsOf, promoteToCorners } from '../geometry/polygons';
import { vertexNormals } from '../surface/normals';

/** Normals that differ by less than this along every axis count as equal. Files round them to about four digits. */
const NORMAL_TOLERANCE = 1e-3;

/** Gives a mesh's normals for any positions of its vertices, always in the same domain. */
export type NormalsAt = (positions: Float32Array) => Attribute;

/** `welded` is the mesh with its coincident vertices joined, and `weldedTo` says which vertex each was joined to. */
export function movingNormals(rest: TriangleMesh, welded: Uint32Array, weldedTo: Uint32Array): NormalsAt {
  const authored = attributeNamed(rest.attributes, NORMAL.name);
  if (!authored) {
    return (positions) => ({
      ...NORMAL,
      domain: 'point',
      values: selectValues(vertexNormals(positions, welded), 3, weldedTo),
    });
  }

  // Cut the welded mesh open along its hard edges. Each vertex of that mesh has one normal.
  const { vertices, triangleCorners } = polygonsOf(rest);
  const cornerNormals = promoteToCorners(rest, authored).values;
  const { splitOfCorner, firstCorners } = splitAtHardEdges(vertices, cornerNormals, weldedTo);
  const sources = firstCorners.map((corner) => vertices[corner]);
  const normals: Attribute = { ...NORMAL, domain: 'point', values: selectValues(cornerNormals, 3, firstCorners) };
  const split = {
    positions: selectValues(rest.positions, 3, sources),
    indices: triangleCorners.map((corner) => splitOfCorner[corner]),
    attributes: [normals],
  };
  // Most normals are plain averages of their faces', and working those out afresh is much faster than turning them.
  const arePlain = vertexNormals(split.positions, split.indices).every(
    (value, at) => Math.abs(value - normals.values[at]) < NORMAL_TOLERANCE,
  );

  const splitOfVertex = new Uint32Array(weldedTo.length);
  for (const [corner, vertex] of vertices.entries()) splitOfVertex[vertex] = splitOfCorner[corner];
  const isByPoint = vertices.every((vertex, corner) => splitOfVertex[vertex] === splitOfCorner[corner]);
  return (positions) => {
    const moved = selectValues(positions, 3, sources);
    const values = arePlain
      ? vertexNormals(moved, split.indices)
      : (deformNormals(split, moved)?.[0] ?? normals).values;
    return isByPoint
      ? { ...NORMAL, domain: 'point', values: selectValues(values, 3, splitOfVertex) }
      : { ...NORMAL, domain: 'corner', values: selectValues(values, 3, splitOfCorner) };
  };
}

/** Corners share a split vertex if they are at the same welded vertex and have the same normal. */
function splitAtHardEdges(
  vertices: Uint32Array,
  normals: Attribute['values'],
  weldedTo: Uint32Array,
): { splitOfCorner: Uint32Array; firstCorners: Uint32Array } {
  const firstCorners: number[] = [];
  // The split vertices of each welded vertex form a linked list, from its newest back to -1.
  const newest = new Int32Array(weldedTo.length).fill(-1);
  const previous: number[] = [];
  const differ = (a: number, b: number): boolean =>
    [0, 1, 2].some((axis) => Math.abs(normals[3 * a + axis] - normals[3 * b + axis]) >= NORMAL_TOLERANCE);
  const splitOfCorner = vertices.map((vertex, corner) => {
    let split = newest[weldedTo[vertex]];
    while (split >= 0 && differ(firstCorners[split], corner)) split = previous[split];
    if (split >= 0) return split;
    previous.push(newest[weldedTo[vertex]]);
    newest[weldedTo[vertex]] = firstCorners.length;
    return firstCorners.push(corner) - 1;
  });
  return { splitOfCorner, firstCorners: Uint32Array.from(firstCorners) };
}
