/** How a mesh's triangles, corners, faces and points refer to each other. */
import { type Attribute, type AttributeArray, type Domain, selectElements } from '../attributes/table';
import type { Polygons, TriangleMesh } from './mesh';

/** 0 to count - 1. */
export function sequence(count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

/** Its polygons, or else one for each triangle. */
export function polygonsOf({ indices, polygons }: TriangleMesh): Polygons {
  if (polygons) return polygons;
  const counts = new Uint32Array(indices.length / 3).fill(3);
  return { counts, vertices: indices, triangleCorners: sequence(indices.length) };
}

export function faceCountOf({ indices, polygons }: Pick<TriangleMesh, 'indices' | 'polygons'>): number {
  return polygons?.counts.length ?? indices.length / 3;
}

/** How many values a column of this domain has. */
export function elementCountOf(mesh: TriangleMesh, domain: Domain): number {
  if (domain === 'point') return mesh.positions.length / 3;
  return domain === 'corner' ? (mesh.polygons?.vertices ?? mesh.indices).length : faceCountOf(mesh);
}

/** The face that each corner belongs to. */
export function facesOfCorners(mesh: TriangleMesh): Uint32Array {
  const counts = mesh.polygons?.counts;
  const faces = new Uint32Array(elementCountOf(mesh, 'corner'));
  for (let face = 0, corner = 0; corner < faces.length; face++) {
    for (let left = counts ? counts[face] : 3; left > 0; left--) faces[corner++] = face;
  }
  return faces;
}

/** The same column with a value for each corner. */
export function promoteToCorners(mesh: TriangleMesh, attribute: Attribute): Attribute {
  if (attribute.domain === 'corner') return attribute;
  const elements = attribute.domain === 'face' ? facesOfCorners(mesh) : (mesh.polygons?.vertices ?? mesh.indices);
  return { ...selectElements(attribute, elements), domain: 'corner' };
}

/** A column's value for each entry of the mesh's `indices`. */
export function valuesAtTriangleCorners(mesh: TriangleMesh, attribute: Attribute): AttributeArray {
  if (attribute.domain === 'point') return selectElements(attribute, mesh.indices).values;
  const byCorner = promoteToCorners(mesh, attribute);
  return (mesh.polygons ? selectElements(byCorner, mesh.polygons.triangleCorners) : byCorner).values;
}

/** Reverses every face. Faces keep their order and their first corner, and normals are left as they are. */
export function reverseWinding(mesh: TriangleMesh): TriangleMesh {
  const { counts, vertices, triangleCorners } = polygonsOf(mesh);
  // A reversal is its own inverse, so this maps old corners to new ones as well as new to old.
  const opposite = new Uint32Array(vertices.length);
  let first = 0;
  for (const count of counts) {
    for (let k = 0; k < count; k++) opposite[first + k] = first + ((count - k) % count);
    first += count;
  }
  return {
    positions: mesh.positions,
    indices: mesh.indices.slice().reverse(),
    polygons: {
      counts,
      vertices: opposite.map((corner) => vertices[corner]),
      triangleCorners: triangleCorners.map((corner) => opposite[corner]).reverse(),
    },
    attributes: mesh.attributes?.map((column) =>
      column.domain === 'corner' ? selectElements(column, opposite) : column,
    ),
  };
}
