import { MAP_READ, USAGE } from './gpu-flags';
import { BYTES, SHADER_CONSTANTS } from './layout';

const { COLOURS, CONTACT_SLOTS, MAX_MATERIALS, PARTICLE_GROUP, SCAN_GROUP, SCAN_RUN } = SHADER_CONSTANTS;

/** Poisson-disk samples have about 30 neighbours. The lists grow if squeezed material needs more. */
export const INITIAL_NEIGHBOUR_CAPACITY = 63;
export const SCAN_BLOCK = SCAN_GROUP * SCAN_RUN;
/** WebGPU's alignment for the offset of a uniform binding. */
export const SWEEP_STRIDE = 256;

export function neighbourBytes(count: number, capacity: number): number {
  return 4 * count * (capacity + 1);
}

export function bindingLimit({ limits }: GPUDevice): number {
  return Math.min(limits.maxBufferSize, limits.maxStorageBufferBindingSize);
}

/** The neighbour lists are the largest buffer, so they decide. */
export function particleLimit(device: GPUDevice): number {
  const byMemory = Math.floor(bindingLimit(device) / neighbourBytes(1, INITIAL_NEIGHBOUR_CAPACITY));
  return Math.min(byMemory, device.limits.maxComputeWorkgroupsPerDimension * PARTICLE_GROUP);
}

/** A power of two, with a bucket for each particle so that a wide scatter costs no more than a heap. */
export function bucketCountFor(count: number): number {
  return Math.max(SCAN_BLOCK, 2 ** Math.ceil(Math.log2(count)));
}

export function createBuffer(device: GPUDevice, label: string, size: number, usage: number = USAGE.storage): GPUBuffer {
  return device.createBuffer({ label, size, usage: usage | USAGE.copySource | USAGE.copyTarget });
}

/** The solver's buffers, under the names by which the shaders declare them. */
export function createBuffers(device: GPUDevice, count: number, colliderCount: number): Record<string, GPUBuffer> {
  const buckets = bucketCountFor(count);
  const uniforms = { params: BYTES.params, materials: MAX_MATERIALS * BYTES.material, sweeps: COLOURS * SWEEP_STRIDE };
  const storage = {
    colliders: Math.max(colliderCount, 1) * BYTES.collider,
    status: BYTES.status,
    particles: count * BYTES.particle,
    frameStart: count * BYTES.particle,
    sorted: count * BYTES.particle,
    tickets: count * 8,
    sortKeys: count * 16,
    bucketCounts: buckets * 4,
    bucketStarts: (buckets + 1) * 4,
    blockSums: (buckets / SCAN_BLOCK) * 4,
    cellHeads: count * 8,
    colourCounts: COLOURS * 4,
    colouredCells: (COLOURS + count) * 8,
    neighbours: neighbourBytes(count, INITIAL_NEIGHBOUR_CAPACITY),
    places: count * BYTES.place,
    motions: count * BYTES.motion,
    smoothed: count * BYTES.motion,
    stencils: count * BYTES.stencil,
    multipliers: count * 4,
    contacts: count * CONTACT_SLOTS * BYTES.contact,
    packed: count * 24,
  };
  const create = (sizes: Record<string, number>, usage: number): [string, GPUBuffer][] =>
    Object.entries(sizes).map(([name, size]) => [name, createBuffer(device, name, size, usage)]);
  return Object.fromEntries([...create(uniforms, USAGE.uniform), ...create(storage, USAGE.storage)]);
}

export async function readBuffer(device: GPUDevice, source: GPUBuffer): Promise<ArrayBuffer> {
  const { size } = source;
  const staging = device.createBuffer({ label: 'readback', size, usage: USAGE.mapRead | USAGE.copyTarget });
  try {
    copyBuffer(device, source, staging);
    await staging.mapAsync(MAP_READ);
    return staging.getMappedRange().slice(0);
  } finally {
    staging.destroy();
  }
}

export function copyBuffer(device: GPUDevice, source: GPUBuffer, target: GPUBuffer): void {
  const encoder = device.createCommandEncoder();
  encoder.copyBufferToBuffer(source, 0, target, 0, source.size);
  device.queue.submit([encoder.finish()]);
}
