/** The constants and struct sizes that the shaders and their host must agree on. */

/** Declared in every shader under the same names. */
export const SHADER_CONSTANTS = {
  PARTICLE_GROUP: 128,
  /** Small, as one colour holds only a cell for about every 200 particles. */
  SWEEP_GROUP: 16,
  SCAN_GROUP: 64,
  /** Buckets for each thread of the scan. */
  SCAN_RUN: 16,
  TEXTURE_WIDTH: 512,
  TILE_SIDE: 4,
  MAX_MATERIALS: 256,
  MAX_SOLIDS: 1024,
  MAX_FIELDS: 128,
  COLOURS: 27,
  CONTACT_SLOTS: 3,
  TOUCH_SLOTS: 2,
  ALIVE: 0,
  DEAD: 0xffffffff,
  CRUSHED: 0xfffffffe,
  /** With the count, as many layers as a texture may have. Long before this the material has collapsed. */
  MOST_NEIGHBOURS: 255,
  FAULT_DIVERGENCE: 1,
  FAULT_CLOTH: 2,
  FAULT_CROWDING: 3,
} as const;

export const BYTES = {
  params: 128,
  particle: 128,
  packed: 48,
  material: 48,
  status: 48,
  clock: 16,
  place: 16,
  motion: 16,
  stress: 48,
  contacts: 48 * SHADER_CONSTANTS.CONTACT_SLOTS,
  span: 16,
  pose: 192,
  nozzle: 80,
  solid: 16,
  field: 64,
  triangle: 16,
  node: 64,
  meshVertex: 32,
  clothVertex: 48,
  clothConstraint: 32,
  touches: 64 * SHADER_CONSTANTS.TOUCH_SLOTS + 16,
  snag: 80,
  load: 16,
} as const;

/** The shaders' variables that are bound a page of points at a time, with their bytes for each point. */
export const PAGED_BYTES: Record<string, number> = {
  particles: BYTES.particle,
  packed: BYTES.packed,
  stresses: BYTES.stress,
  contacts: BYTES.contacts,
  touches: BYTES.touches,
};

/** An array of structs, seen as floats and as integers. `at` gives the first word of a record. */
export class Records {
  readonly floats: Float32Array<ArrayBuffer>;
  readonly integers: Uint32Array<ArrayBuffer>;
  readonly count: number;

  constructor(
    private readonly stride: number,
    readonly buffer: ArrayBuffer,
  ) {
    this.floats = new Float32Array(buffer);
    this.integers = new Uint32Array(buffer);
    this.count = buffer.byteLength / stride;
  }

  static allocate(stride: number, count: number): Records {
    return new Records(stride, new ArrayBuffer(stride * count));
  }

  at(index: number): number {
    return (index * this.stride) / 4;
  }

  /** Adds an offset to three floats of each record. */
  translate(word: number, offset: number[]): this {
    for (let i = 0; i < this.count; i++) {
      for (let axis = 0; axis < 3; axis++) this.floats[this.at(i) + word + axis] += offset[axis];
    }
    return this;
  }

  /** Copies three floats of each record into x y z triples. */
  triples(word: number): Float32Array {
    const result = new Float32Array(3 * this.count);
    for (let i = 0; i < this.count; i++) {
      for (let axis = 0; axis < 3; axis++) result[3 * i + axis] = this.floats[this.at(i) + word + axis];
    }
    return result;
  }
}
