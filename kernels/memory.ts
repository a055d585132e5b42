import { texelsFor } from './gpu/textures';
import { BYTES } from './layout';
import { hashRangeFor, particleBuffers, textureBytesAParticle } from './parts/particle-memory';
import type { World } from './world';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** About how many bytes of buffers and textures a world needs once it holds `count` particles. */
export function gpuBytesFor(world: World, count: number): number {
  const triangle = BYTES.triangle + BYTES.node + BYTES.meshVertex;
  const clothVertex = 2 * BYTES.clothVertex + 6 * BYTES.clothConstraint + BYTES.contacts + BYTES.touches + 2 * triangle;
  return (
    count * sum(Object.values(particleBuffers(world))) +
    texelsFor(count) * textureBytesAParticle() +
    8 * hashRangeFor(count) +
    sum(world.meshColliders.map(({ indices }) => indices.length / 3)) * triangle +
    sum(world.cloths.map(({ positions }) => positions.length / 3)) * clothVertex
  );
}
