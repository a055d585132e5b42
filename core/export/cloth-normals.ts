// Normals for a deforming mesh, which keep its hard edges hard and its seams smooth.
import { NORMAL } from '../attributes/mesh';
import { type Attribute, attributeNamed, selectValues } from '../attributes/table';
import { selectVectors } from '../formats/arrays';
import type { TriangleMesh } from '../geometry/mesh';
import { polygonsOf, promoteToCorners, sequence } from '../geometry/polygons';
import { groupCorners } from '../geometry/seams';
import { vertexNormals } from '../geometry/vertex-normals';
import { NORMAL_TOLERANCE, tiltedNormals } from './tilted-normals';

/** Gives a mesh's normals for any positions of its vertices, always in the same domain. */
export type NormalsAt = (positions: Float32Array) => Attribute;

/** `welded` holds the triangles once coincident vertices are joined, and `weldedTo` the vertex that each was joined to. */
export function movingNormals(rest: TriangleMesh, welded: Uint32Array, weldedTo: Uint32Array): NormalsAt {
  const authored = attributeNamed(rest.attributes, NORMAL.name);
  if (!authored) return byPoint((positions) => vertexNormals(positions, welded), weldedTo);

  // Cut the welded mesh open along its hard edges. Each vertex of that mesh has one normal.
  const { vertices, triangleCorners } = polygonsOf(rest);
  const cornerNormals = promoteToCorners(rest, authored);
  const { groupOfCorner, firstCorners } = groupCorners(
    selectValues(weldedTo, 1, vertices),
    weldedTo.length,
    cornerNormals,
    NORMAL_TOLERANCE,
  );
  const sources = selectValues(vertices, 1, firstCorners);
  const normals = selectVectors(cornerNormals.values as Float32Array, firstCorners);
  const triangles = selectValues(groupOfCorner, 1, triangleCorners);

  const groupOfVertex = new Uint32Array(weldedTo.length);
  for (let corner = 0; corner < vertices.length; corner++) groupOfVertex[vertices[corner]] = groupOfCorner[corner];
  if (vertices.every((vertex, corner) => groupOfVertex[vertex] === groupOfCorner[corner])) {
    // No vertex has two normals, so the cut mesh can use the mesh's own vertices, which saves copying them on each frame.
    const indices = selectValues(sources, 1, triangles);
    const normalsAt = tiltedNormals({ positions: rest.positions, indices }, selectVectors(normals, groupOfVertex));
    return byPoint(normalsAt, selectValues(sources, 1, groupOfVertex));
  }
  const normalsAt = tiltedNormals({ positions: selectVectors(rest.positions, sources), indices: triangles }, normals);
  return (positions) => ({
    ...NORMAL,
    domain: 'corner',
    values: selectVectors(normalsAt(selectVectors(positions, sources)), groupOfCorner),
  });
}

/** Each vertex takes the normal of its `source`, which is usually itself. */
function byPoint(normalsAt: (positions: Float32Array) => Float32Array, sources: Uint32Array): NormalsAt {
  const copies = sequence(sources.length).filter((vertex) => sources[vertex] !== vertex);
  return (positions) => {
    const values = normalsAt(positions);
    for (const vertex of copies) {
      for (let axis = 0; axis < 3; axis++) values[3 * vertex + axis] = values[3 * sources[vertex] + axis];
    }
    return { ...NORMAL, domain: 'point', values };
  };
}
