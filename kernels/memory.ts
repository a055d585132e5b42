import { bytesAPoint, texelsFor } from './gpu/textures';
import { BYTES } from './layout';
import { hierarchyBytes } from './parts/hierarchy';
import { hashRangeFor, KEY_QUADS, particleBuffers, textureBytesAParticle } from './parts/particle-memory';
import { canSnag } from './parts/snags';
import type { World } from './world';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const trianglesIn = (meshes: { indices: Uint32Array }[]): number =>
  sum(meshes.map(({ indices }) => indices.length / 3));

/** About how many bytes of buffers and textures a world needs once it holds `count` particles. */
export function gpuBytesFor(world: World, count: number): number {
  const meshVertex = BYTES.meshVertex + BYTES.place + BYTES.motion;
  const clothVertex =
    2 * BYTES.clothVertex + 6 * BYTES.clothConstraint + BYTES.contacts + BYTES.touches + 2 * BYTES.meshVertex;
  return (
    count * sum(Object.values(particleBuffers(world))) +
    texelsFor(count) * textureBytesAParticle() +
    texelsFor(count / 4) * bytesAPoint(KEY_QUADS) +
    8 * hashRangeFor(count) +
    hierarchyBytes(trianglesIn(world.meshColliders)) +
    hierarchyBytes(trianglesIn(world.cloths)) +
    // A sheet has one and a half edges for each face.
    (canSnag(world) ? 4 : 1.5) * trianglesIn(world.cloths) * BYTES.snag +
    sum(world.meshColliders.map(({ positions }) => positions.at(0).length / 3)) * meshVertex +
    sum(world.cloths.map(({ positions }) => positions.length / 3)) * clothVertex
  );
}
