import { hashOf, powerOfTwoFrom } from '../numbers';

/** Gives one number to each distinct triple of integers, in order of first appearance. */
export class TripleIndex {
  count = 0;
  private readonly slots: Int32Array;
  private readonly triples: Float64Array;

  constructor(capacity: number) {
    this.slots = new Int32Array(powerOfTwoFrom(1.5 * capacity + 1)).fill(-1);
    this.triples = new Float64Array(3 * capacity);
  }

  idOf(a: number, b: number, c: number): number {
    const { slots, triples } = this;
    const slot = this.slotOf(a, b, c);
    if (slots[slot] >= 0) return slots[slot];
    triples[3 * this.count] = a;
    triples[3 * this.count + 1] = b;
    triples[3 * this.count + 2] = c;
    slots[slot] = this.count;
    return this.count++;
  }

  /** The number of a triple that has appeared, or -1. */
  find(a: number, b: number, c: number): number {
    return this.slots[this.slotOf(a, b, c)];
  }

  /** The slot that holds a triple, or the empty one where it would go. */
  private slotOf(a: number, b: number, c: number): number {
    const { slots, triples } = this;
    let slot = hashOf(a, b, c) & (slots.length - 1);
    for (let id = slots[slot]; id >= 0; id = slots[slot]) {
      if (triples[3 * id] === a && triples[3 * id + 1] === b && triples[3 * id + 2] === c) break;
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}

/** Disjoint sets of the numbers below a count. */
export class Groups {
  private readonly parents: Uint32Array;

  constructor(count: number) {
    this.parents = new Uint32Array(count);
    for (let member = 0; member < count; member++) this.parents[member] = member;
  }

  rootOf(member: number): number {
    const { parents } = this;
    let root = member;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  join(a: number, b: number): void {
    const rootA = this.rootOf(a);
    const rootB = this.rootOf(b);
    this.parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }
}
