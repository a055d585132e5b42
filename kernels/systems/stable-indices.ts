/** One more than the highest of some indices, or zero if there are none. */
export function endOf(indices: Uint32Array): number {
  return indices.reduce((end, index) => Math.max(end, index + 1), 0);
}

/**
 * Gives each particle an index that it keeps for life, though every search moves it to another slot. The lowest free
 * index is taken first, so the indices stay dense, and a resumed bake assigns them as the original did.
 */
export class StableIndices {
  private isTaken = new Uint8Array(0);

  constructor(taken: Uint32Array) {
    this.reserve(endOf(taken));
    for (const index of taken) this.isTaken[index] = 1;
  }

  /** One more than the highest index in use. */
  get end(): number {
    return this.isTaken.lastIndexOf(1) + 1;
  }

  /** In ascending order. */
  take(count: number): Uint32Array {
    this.reserve(this.end + count);
    const indices = new Uint32Array(count);
    for (let i = 0, index = 0; i < count; i++) {
      while (this.isTaken[index]) index++;
      this.isTaken[index] = 1;
      indices[i] = index;
    }
    return indices;
  }

  release(indices: Uint32Array): void {
    for (const index of indices) this.isTaken[index] = 0;
  }

  private reserve(length: number): void {
    if (length <= this.isTaken.length) return;
    const longer = new Uint8Array(length);
    longer.set(this.isTaken);
    this.isTaken = longer;
  }
}
