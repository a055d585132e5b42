import { channelOf, packColor, UNPAINTED } from '../geometry/color';
import type { TriangleMesh } from '../geometry/mesh';
import { nearestSpots } from '../geometry/nearest';
import type { Work } from '../work';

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

/** The share of the way to its triangle's middle at which a corner is looked up, so that a painted face keeps its edge. */
const CORNER_INSET = 0.01;

/** The corner colours for other triangles that cover the same surface. Absent if `painted` has no colours. */
export function* colorsOfCorners(
  painted: TriangleMesh,
  { positions, indices }: TriangleMesh,
): Work<Uint32Array | undefined> {
  if (!painted.cornerColors) return undefined;
  const spots = new Float32Array(3 * indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    const first = corner - (corner % 3);
    for (let axis = 0; axis < 3; axis++) {
      const at = (other: number): number => positions[3 * indices[other] + axis];
      const middle = (at(first) + at(first + 1) + at(first + 2)) / 3;
      spots[3 * corner + axis] = at(corner) + CORNER_INSET * (middle - at(corner));
    }
  }
  return yield* colorsNear(painted, spots);
}
