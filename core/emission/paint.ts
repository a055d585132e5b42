import { channelOf, packColor, UNPAINTED } from '../geometry/color';
import type { TriangleMesh } from '../geometry/mesh';
import { nearestSpots } from '../geometry/nearest';
import type { Work } from '../sampling/work';

/** For each point, the packed colour of the nearest spot on the surface. Absent if the mesh has no colours. */
export function* colorsNear(mesh: TriangleMesh, points: Float32Array): Work<Uint32Array | undefined> {
  const { cornerColors: colors } = mesh;
  if (!colors) return undefined;
  const { triangles, weights } = yield* nearestSpots(mesh, points);
  return triangles.map((triangle, point) => {
    let [red, green, blue, painted] = [0, 0, 0, 0];
    for (let corner = 0; corner < 3; corner++) {
      const color = colors[3 * triangle + corner];
      const weight = color === UNPAINTED ? 0 : weights[3 * point + corner];
      red += weight * channelOf(color, 0);
      green += weight * channelOf(color, 1);
      blue += weight * channelOf(color, 2);
      painted += weight;
    }
    const white = 255 * painted;
    return painted < 0.5 ? UNPAINTED : packColor(red / white, green / white, blue / white);
  });
}
