/** What the GPU holds for each particle. */
import { bindingLimit } from '../gpu/buffers';
import { bytesAPoint, type TextureShape, texelLimit } from '../gpu/textures';
import { BYTES, PAGED_BYTES, SHADER_CONSTANTS } from '../layout';
import type { World } from '../world';
import { sweepsColours } from './params';

const { PARTICLE_GROUP, SCAN_GROUP, SCAN_RUN } = SHADER_CONSTANTS;

/** Settled material has about 24 neighbours. The lists grow if squeezed material needs more. */
export const INITIAL_NEIGHBOUR_CAPACITY = 39;
/** The keys are read in fours, and the list of coloured cells begins with an entry for each colour. */
export const SPARE_SLOTS = 32;
export const SCAN_BLOCK = SCAN_GROUP * SCAN_RUN;

export const SEEN: TextureShape = { format: 'rgba32float', layers: 1 };
const records = (layers: number): TextureShape => ({ format: 'rgba32uint', layers });

export const PARTICLE_TEXTURES: Record<string, TextureShape> = {
  sorted: records(BYTES.particle / 16),
  unsorted: records(BYTES.particle / 16),
  stencils: records(7),
  spreads: records(4),
  seenPlaces: SEEN,
  seenMotions: SEEN,
};

/** With a texel for every four particles. */
export const KEY_QUADS = records(1);

export function neighbourLists(capacity: number): TextureShape {
  return { format: 'r32uint', layers: capacity + 1 };
}

/** Bytes for each particle, by buffer. */
export function particleBuffers({ method, cloths }: World): Record<string, number> {
  return {
    particles: BYTES.particle,
    tickets: 4,
    keys: 4,
    places: BYTES.place,
    motions: BYTES.motion,
    stresses: BYTES.stress,
    contacts: BYTES.contacts,
    ...(method !== 'stress' && { multipliers: 4 }),
    ...(sweepsColours(method) && { cellHeads: 8, colouredCells: 8 }),
    ...(cloths.length > 0 && { touches: BYTES.touches }),
  };
}

/** Of the buckets that a hash can name, a power of two. One for each particle keeps a wide scatter as cheap as a heap. */
export function hashRangeFor(capacity: number): number {
  return Math.max(SCAN_BLOCK, 2 ** Math.ceil(Math.log2(capacity)));
}

export function particleLimit(device: GPUDevice): number {
  const { maxBufferSize, maxComputeWorkgroupsPerDimension } = device.limits;
  return Math.floor(
    Math.min(
      maxBufferSize / Math.max(...Object.values(PAGED_BYTES)) - SPARE_SLOTS,
      bindingLimit(device) / BYTES.place - SPARE_SLOTS,
      texelLimit(device),
      maxComputeWorkgroupsPerDimension * PARTICLE_GROUP,
    ),
  );
}

export function textureBytesAParticle(): number {
  const shapes = [...Object.values(PARTICLE_TEXTURES), neighbourLists(INITIAL_NEIGHBOUR_CAPACITY)];
  return shapes.reduce((sum, shape) => sum + bytesAPoint(shape), 0);
}
