/** Byte layouts of the structs in lib/types.wgsl, and the packing of a world into them. */
import { MATERIAL_MODELS } from './materials';
import { lameParameters } from './materials/model';
import { COLLIDER_SHAPES, type Collider, type Material, type Particles, type World } from './world';

/** Declared in every shader under the same names. */
export const SHADER_CONSTANTS = {
  PARTICLE_GROUP: 128,
  /** Small, as one colour holds only a cell for about every 200 particles. */
  SWEEP_GROUP: 16,
  SCAN_GROUP: 64,
  /** Buckets for each thread of the scan. */
  SCAN_RUN: 16,
  MAX_MATERIALS: 256,
  COLOURS: 27,
  CONTACT_SLOTS: 3,
} as const;

export const BYTES = {
  params: 48,
  particle: 64,
  material: 32,
  collider: 80,
  status: 8,
  place: 16,
  motion: 16,
  stencil: 96,
  contact: 32,
} as const;

function words(byteLength: number): { floats: Float32Array<ArrayBuffer>; integers: Uint32Array<ArrayBuffer> } {
  const buffer = new ArrayBuffer(byteLength);
  return { floats: new Float32Array(buffer), integers: new Uint32Array(buffer) };
}

export interface StepSizes {
  dt: number;
  count: number;
  buckets: number;
  neighbourCapacity: number;
}

export function packParams(world: World, { dt, count, buckets, neighbourCapacity }: StepSizes): ArrayBuffer {
  const { floats, integers } = words(BYTES.params);
  floats.set([...world.gravity, dt, world.spacing, 0.5 / world.spacing, world.smoothing]);
  integers.set([count, buckets - 1, neighbourCapacity, world.colliders.length], 7);
  return floats.buffer;
}

export function packParticles({ positions, velocities, restVolumes, materials }: Particles): ArrayBuffer {
  const { floats, integers } = words(materials.length * BYTES.particle);
  for (let id = 0; id < materials.length; id++) {
    const at = (id * BYTES.particle) / 4;
    for (let axis = 0; axis < 3; axis++) {
      floats[at + axis] = positions[3 * id + axis];
      floats[at + 4 + axis] = velocities[3 * id + axis];
    }
    integers[at + 3] = id;
    integers[at + 7] = materials[id];
    floats[at + 11] = restVolumes[id];
  }
  return floats.buffer;
}

export function packMaterials(materials: Material[]): ArrayBuffer {
  const { floats, integers } = words(SHADER_CONSTANTS.MAX_MATERIALS * BYTES.material);
  for (const [index, { model, values }] of materials.entries()) {
    const at = (index * BYTES.material) / 4;
    const modelIndex = MATERIAL_MODELS.findIndex(({ name }) => name === model);
    if (modelIndex < 0) throw new Error(`There is no material model ${model}`);
    const { mu, lambda } = lameParameters(values);
    floats.set(MATERIAL_MODELS[modelIndex].constants(values), at);
    floats.set([mu, lambda, values.density], at + 4);
    integers[at + 7] = modelIndex;
  }
  return floats.buffer;
}

export function packColliders(colliders: Collider[]): ArrayBuffer {
  const { floats, integers } = words(Math.max(colliders.length, 1) * BYTES.collider);
  for (const [index, { shape, worldToLocal, friction }] of colliders.entries()) {
    const at = (index * BYTES.collider) / 4;
    floats.set(worldToLocal, at);
    integers[at + 16] = COLLIDER_SHAPES.indexOf(shape);
    floats[at + 17] = friction;
  }
  return floats.buffer;
}
