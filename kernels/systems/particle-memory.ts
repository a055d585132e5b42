/** What the GPU holds for each particle, under the names by which the stages declare it. */
import { SolverFault } from '../fault';
import { bindingLimit } from '../gpu/resources';
import { FLOAT_TEXEL, recordTexture, type TextureShape, texelLimit } from '../gpu/textures';
import { SHADER_INTEGERS } from '../shaders/constants';
import { featuresOf } from '../shaders/features';
import { sizeOf } from '../shaders/layout';
import type { World } from '../world';
import { largestPagedStruct } from './paging';

const { WORKGROUP_SIZE, SCAN_GROUP, SCAN_RUN } = SHADER_INTEGERS;

/** Settled material has about 24 neighbours. The lists grow if squeezed material needs more. */
export const INITIAL_NEIGHBOUR_CAPACITY = 39;
/** The keys are read in fours, and the list of coloured cells begins with an entry for each colour. */
export const SPARE_SLOTS = 32;
export const SCAN_BLOCK = SCAN_GROUP * SCAN_RUN;

/** Bytes for each particle, by buffer. */
export function particleBuffers(world: World): Record<string, number> {
  const { STRESS_FORM, GAUSS_SEIDEL, HAS_CLOTH, HAS_HOURGLASS_CONTROL } = featuresOf(world);
  return {
    // The particles between frames. During a frame they are in the two textures below.
    storedParticles: sizeOf('Particle'),
    bucketOffsets: 4,
    keys: 4,
    points: sizeOf('Point'),
    motions: sizeOf('Motion'),
    multipliers: sizeOf('Multipliers', { HAS_HOURGLASS_CONTROL }),
    contacts: sizeOf('Contacts'),
    ...(!STRESS_FORM && { lambdas: 4 }),
    ...(GAUSS_SEIDEL && { cellHeads: sizeOf('CellHead'), colouredCells: sizeOf('Range') }),
    ...(HAS_CLOTH && { clothContacts: sizeOf('ClothContacts') }),
  };
}

export function particleTextures(world: World): Record<string, TextureShape> {
  return {
    // A step sorts the particles into the first, and its update writes them to the second in the same slots.
    sortedParticles: recordTexture(sizeOf('Particle')),
    unsortedParticles: recordTexture(sizeOf('Particle')),
    // The layers that `storeStencil` and `storeImpulses` write.
    stencils: { format: 'rgba32uint', layers: featuresOf(world).HAS_HOURGLASS_CONTROL ? 7 : 6 },
    impulseTexture: { format: 'rgba32uint', layers: 4 },
    sampleTexture: FLOAT_TEXEL,
    motionTexture: FLOAT_TEXEL,
  };
}

/** These are needed only while the resource whose memory they borrow is idle. */
export const BORROWED_MEMORY: Record<string, string> = {
  // During the search.
  bucketEntries: 'impulseTexture',
  walls: 'impulseTexture',
  // Between frames.
  packedParticles: 'contacts',
  lives: 'bucketOffsets',
  sourceSlots: 'bucketOffsets',
};

/** The neighbour search's keys, four particles to a texel. */
export const KEY_TEXTURE: TextureShape = { format: 'rgba32uint', layers: 1 };

export function neighbourTexture(capacity: number): TextureShape {
  return { format: 'r32uint', layers: capacity + 1 };
}

/**
 * The number of hash buckets, a power of two. With one for each particle, widely scattered particles cost no more to
 * search than a heap.
 */
export function hashRangeFor(capacity: number): number {
  return Math.max(SCAN_BLOCK, 2 ** Math.ceil(Math.log2(capacity)));
}

export function particleLimit(device: GPUDevice): number {
  const { maxBufferSize, maxComputeWorkgroupsPerDimension } = device.limits;
  return Math.floor(
    Math.min(
      maxBufferSize / largestPagedStruct() - SPARE_SLOTS,
      bindingLimit(device) / sizeOf('Point') - SPARE_SLOTS,
      texelLimit(device),
      maxComputeWorkgroupsPerDimension * WORKGROUP_SIZE,
    ),
  );
}

export function checkParticleCount(device: GPUDevice, count: number): void {
  const limit = particleLimit(device);
  if (count > limit) {
    throw new SolverFault('capacity', `${count} particles are more than the ${limit} that this adapter holds`);
  }
}
