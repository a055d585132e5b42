import { channelsOf } from './channels';
import { textureBytes } from './gpu/textures';
import { hasFiniteColliders } from './shaders/features';
import { sizeOf } from './shaders/layout';
import { bvhBytes } from './systems/bvh';
import { channelBytesPerParticle } from './systems/channel-buffers';
import { clothVertexBuffers } from './systems/cloth';
import { bytesPerMeshVertex } from './systems/mesh-colliders';
import {
  hashRangeFor,
  INITIAL_NEIGHBOUR_CAPACITY,
  KEY_TEXTURE,
  neighbourTexture,
  particleBuffers,
  particleTextures,
} from './systems/particle-memory';
import type { World } from './world';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const trianglesIn = (meshes: { indices: Uint32Array }[]): number =>
  sum(meshes.map(({ indices }) => indices.length / 3));

/** About how many bytes of buffers and textures a world needs once it holds `count` particles. */
export function gpuBytesFor(world: World, count: number): number {
  const textures = [...Object.values(particleTextures(world)), neighbourTexture(INITIAL_NEIGHBOUR_CAPACITY)];
  // A sheet has three edges and three hinges for each vertex, and one and a half edges for each face.
  const clothVertex = sum(Object.values(clothVertexBuffers())) + 6 * sizeOf('ClothConstraint');
  const contactsPerFace = hasFiniteColliders(world) ? 4 : 1.5;
  return (
    count * (sum(Object.values(particleBuffers(world))) + channelBytesPerParticle(channelsOf(world))) +
    sum(textures.map((shape) => textureBytes(count, shape))) +
    textureBytes(count / 4, KEY_TEXTURE) +
    8 * hashRangeFor(count) +
    bvhBytes(trianglesIn(world.meshColliders)) +
    bvhBytes(trianglesIn(world.cloths)) +
    contactsPerFace * trianglesIn(world.cloths) * sizeOf('ElementContact') +
    sum(world.meshColliders.map(({ positions }) => positions.at(0).length / 3)) * bytesPerMeshVertex() +
    sum(world.cloths.map(({ positions }) => positions.length / 3)) * clothVertex
  );
}
