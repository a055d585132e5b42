import { MESH_COLOR } from '../attributes/mesh';
import { attributeNamed } from '../attributes/table';
import { closestPoints } from '../geometry/closest-point';
import { blendColors } from '../geometry/color';
import type { TriangleMesh } from '../geometry/mesh';
import { valuesAtTriangleCorners } from '../geometry/polygons';
import type { Work } from '../work';

/** For each point, the packed colour of the nearest point on the surface. Absent if the mesh has no colours. */
export function* colorsNear(mesh: TriangleMesh, points: Float32Array): Work<Uint32Array | undefined> {
  const attribute = attributeNamed(mesh.attributes, MESH_COLOR.name);
  if (!attribute) return undefined;
  const colors = valuesAtTriangleCorners(mesh, attribute);
  const { triangles, weights } = yield* closestPoints(mesh, points);
  return triangles.map((triangle, point) => blendColors(colors, triangle, weights, point));
}
