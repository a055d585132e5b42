type Numbers = Float32Array | Int32Array | Uint32Array;

/** A typed array that grows, for a reader that cannot know a count in advance. */
export class NumberList<Values extends Numbers> {
  length = 0;
  private array: Values;

  constructor(private readonly Type: new (length: number) => Values) {
    this.array = new Type(16);
  }

  push(value: number): void {
    if (this.length === this.array.length) this.reserve(this.length);
    this.array[this.length++] = value;
  }

  /** Makes room for this many more. */
  reserve(count: number): void {
    if (this.length + count <= this.array.length) return;
    const larger = new this.Type(this.length + count);
    larger.set(this.array.subarray(0, this.length));
    this.array = larger;
  }

  /** Valid until the list grows. */
  view(): Values {
    return this.array.subarray(0, this.length) as Values;
  }

  /** An array with no spare room, for when the list is complete. */
  trimmed(): Values {
    return this.length === this.array.length ? this.array : (this.array.slice(0, this.length) as Values);
  }
}
