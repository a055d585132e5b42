import { bytesAPoint, texelsFor } from './gpu/textures';
import { BYTES } from './layout';
import { hashRangeFor, KEY_QUADS, particleBuffers, textureBytesAParticle } from './parts/particle-memory';
import type { World } from './world';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** About how many bytes of buffers and textures a world needs once it holds `count` particles. */
export function gpuBytesFor(world: World, count: number): number {
  // A hierarchy has from a third to four thirds of a node for each triangle, and keeps each node twice.
  const triangle = BYTES.triangle + 1.5 * BYTES.node + BYTES.meshVertex;
  const clothVertex = 2 * BYTES.clothVertex + 6 * BYTES.clothConstraint + BYTES.contacts + BYTES.touches + 2 * triangle;
  return (
    count * sum(Object.values(particleBuffers(world))) +
    texelsFor(count) * textureBytesAParticle() +
    texelsFor(count / 4) * bytesAPoint(KEY_QUADS) +
    8 * hashRangeFor(count) +
    sum(world.meshColliders.map(({ indices }) => indices.length / 3)) * triangle +
    sum(world.cloths.map(({ positions }) => positions.length / 3)) * clothVertex
  );
}
