// Normals for a deforming mesh, which keep its hard edges hard and its seams smooth.
import { NORMAL } from '../attributes/mesh';
import { type Attribute, attributeNamed, selectValues } from '../attributes/table';
import type { TriangleMesh } from '../geometry/mesh';
import { deformNormals } from '../geometry/normals';
import { polygonsOf, promoteToCorners } from '../geometry/polygons';
import { groupCorners } from '../geometry/seams';
import { vertexNormals } from '../surface/normals';

/** Normals that differ by less than this along every axis count as equal. Files round them to about four digits. */
const NORMAL_TOLERANCE = 1e-3;

/** Gives a mesh's normals for any positions of its vertices, always in the same domain. */
export type NormalsAt = (positions: Float32Array) => Attribute;

/** `welded` holds the triangles once coincident vertices are joined, and `weldedTo` the vertex that each was joined to. */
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
  const cornerNormals = promoteToCorners(rest, authored);
  const weldedVertices = selectValues(weldedTo, 1, vertices);
  const { groupOfCorner: splitOfCorner, firstCorners } = groupCorners(
    weldedVertices,
    weldedTo.length,
    cornerNormals,
    NORMAL_TOLERANCE,
  );
  const sources = selectValues(vertices, 1, firstCorners);
  const normals: Attribute = {
    ...NORMAL,
    domain: 'point',
    values: selectValues(cornerNormals.values, 3, firstCorners),
  };
  const split = {
    positions: selectValues(rest.positions, 3, sources),
    indices: selectValues(splitOfCorner, 1, triangleCorners),
    attributes: [normals],
  };
  // Most normals are plain averages of their faces', and working those out afresh is much faster than turning them.
  const arePlain = vertexNormals(split.positions, split.indices).every(
    (value, at) => Math.abs(value - normals.values[at]) < NORMAL_TOLERANCE,
  );

  const splitOfVertex = new Uint32Array(weldedTo.length);
  for (let corner = 0; corner < vertices.length; corner++) splitOfVertex[vertices[corner]] = splitOfCorner[corner];
  const isByPoint = vertices.every((vertex, corner) => splitOfVertex[vertex] === splitOfCorner[corner]);
  // A mesh with no hard edge and nothing to weld is the same as the cut one, so nothing need be copied between them.
  if (
    arePlain &&
    isByPoint &&
    weldedTo.every((kept, vertex) => kept === vertex) &&
    welded.length === rest.indices.length
  )
    return (positions) => ({ ...NORMAL, domain: 'point', values: vertexNormals(positions, welded) });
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
