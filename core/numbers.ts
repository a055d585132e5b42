// Only integer and correctly rounded operations are used here, so that every engine gives the same bits.

const GOLDEN_STEP = 0x9e3779b9;

function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A 32-bit hash of three integers. */
export function hashOf(a: number, b: number, c: number): number {
  return scramble(Math.imul(a, 0x2c1b3c6d) + Math.imul(b, 0x297a2d39) + Math.imul(c, GOLDEN_STEP));
}

/** The least power of two that is at least `count`. */
export function powerOfTwoFrom(count: number): number {
  let power = 1;
  while (power < count) power *= 2;
  return power;
}

/** Newton's method from above, which stops when rounding lets it fall no further. */
export function cubeRoot(value: number): number {
  let root = Math.max(1, value);
  for (;;) {
    const next = (2 * root + value / (root * root)) / 3;
    if (!(next < root)) return root;
    root = next;
  }
}

export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = scramble(seed);
  }

  /** Uniform in [0, 1). */
  next(): number {
    this.state = (this.state + GOLDEN_STEP) | 0;
    return (scramble(this.state) >>> 0) / 0x100000000;
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  /** 0 to count - 1 in random order. */
  permutation(count: number): Uint32Array {
    const order = new Uint32Array(count);
    for (let i = 0; i < count; i++) {
      const other = this.below(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }
}
