import { BYTES } from './layout';
import { INITIAL_NEIGHBOUR_CAPACITY, SCRATCH } from './parts/particles';
import type { World } from './world';

/** About how many bytes of buffers a world needs once it holds `count` particles. */
export function gpuBytesFor({ cloths, meshColliders }: World, count: number): number {
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  const search = 4 * (INITIAL_NEIGHBOUR_CAPACITY + 1) + 20;
  const particle = 2 * BYTES.particle + sum(Object.values(SCRATCH)) + search + (cloths.length > 0 ? BYTES.touches : 0);
  const triangle = BYTES.triangle + BYTES.node + BYTES.meshVertex;
  const clothVertex = 2 * BYTES.clothVertex + 6 * BYTES.clothConstraint + BYTES.contacts + BYTES.touches + 2 * triangle;
  return (
    count * particle +
    sum(meshColliders.map(({ indices }) => indices.length / 3)) * triangle +
    sum(cloths.map(({ positions }) => positions.length / 3)) * clothVertex
  );
}
