/** The constants and struct sizes that the shaders and their host must agree on. */

/** Declared in every shader under the same names. */
export const SHADER_CONSTANTS = {
  PARTICLE_GROUP: 128,
  /** Small, as one colour holds only a cell for about every 200 particles. */
  SWEEP_GROUP: 16,
  SCAN_GROUP: 64,
  /** Buckets for each thread of the scan. */
  SCAN_RUN: 16,
  MAX_MATERIALS: 256,
  MAX_SOLIDS: 1024,
  MAX_FIELDS: 128,
  COLOURS: 27,
  CONTACT_SLOTS: 3,
  TOUCH_SLOTS: 2,
  ALIVE: 0,
  DEAD: 0xffffffff,
} as const;

export const BYTES = {
  params: 96,
  particle: 128,
  packed: 48,
  material: 32,
  status: 20,
  place: 16,
  motion: 16,
  start: 48,
  stencil: 144,
  spread: 80,
  contacts: 48 * SHADER_CONSTANTS.CONTACT_SLOTS,
  span: 16,
  pose: 192,
  solid: 16,
  field: 64,
  triangle: 16,
  node: 32,
  meshVertex: 32,
  clothVertex: 48,
  clothConstraint: 32,
  touches: 64 * SHADER_CONSTANTS.TOUCH_SLOTS + 16,
  load: 16,
} as const;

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

  /** Copies one float of each record. */
  singles(word: number, order: Uint32Array): Float32Array {
    const result = new Float32Array(order.length);
    for (let i = 0; i < order.length; i++) result[i] = this.floats[this.at(order[i]) + word];
    return result;
  }

  /** Copies three floats of each record into x y z triples. */
  triples(
    word: number,
    order: ArrayLike<number> = Uint32Array.from({ length: this.count }, (_, i) => i),
  ): Float32Array {
    const result = new Float32Array(3 * order.length);
    for (let i = 0; i < order.length; i++) {
      const from = this.at(order[i]) + word;
      for (let axis = 0; axis < 3; axis++) result[3 * i + axis] = this.floats[from + axis];
    }
    return result;
  }
}
