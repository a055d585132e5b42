import { COLOR } from '../attributes/derived';
import { NORMAL } from '../attributes/mesh';
import { onPoints } from '../formats/objects';
import { repeatedColor } from '../geometry/color';
import type { Simulation } from '../simulation/plan';
import { vertexNormals } from '../surface/normals';
import type { Subject } from './subjects';

export function clothSubjects({ cloths, nodeNames }: Simulation): Subject[] {
  return cloths.map(({ color, indices, firstVertex, vertexCount }, index) => {
    const colors = repeatedColor(color, vertexCount);
    const normal = { ...NORMAL, domain: 'point' as const };
    const own = (vectors: Float32Array): Float32Array =>
      vectors.subarray(3 * firstVertex, 3 * (firstVertex + vertexCount));
    return {
      name: nodeNames.cloths[index],
      kind: 'mesh',
      attributes: [normal, onPoints(COLOR)],
      geometryAt({ cloth }) {
        const positions = own(cloth.positions);
        return {
          positions,
          velocities: own(cloth.velocities),
          attributes: [
            { ...normal, values: vertexNormals(positions, indices) },
            { ...onPoints(COLOR), values: colors },
          ],
          indices,
        };
      },
    };
  });
}
