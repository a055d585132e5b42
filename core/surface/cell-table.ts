import { hashOf } from '../numbers';

export const ABSENT = -1;

/** Numbers the cells of an unbounded grid in the order they are added, so that empty space costs nothing. */
export class CellTable {
  count = 0;
  /** x y z for each cell. */
  cells = new Int32Array(3 * 64);
  private slots = new Int32Array(4 * 64).fill(ABSENT);

  find(x: number, y: number, z: number): number {
    return this.slots[this.slotOf(x, y, z)];
  }

  /** The cell's number, whether it is new or not. */
  add(x: number, y: number, z: number): number {
    if (3 * this.count === this.cells.length) this.grow();
    const slot = this.slotOf(x, y, z);
    if (this.slots[slot] === ABSENT) {
      this.cells.set([x, y, z], 3 * this.count);
      this.slots[slot] = this.count++;
    }
    return this.slots[slot];
  }

  private slotOf(x: number, y: number, z: number): number {
    const { slots, cells } = this;
    const mask = slots.length - 1;
    for (let slot = hashOf(x, y, z) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * slots[slot];
      if (at < 0 || (cells[at] === x && cells[at + 1] === y && cells[at + 2] === z)) return slot;
    }
  }

  private grow(): void {
    const cells = new Int32Array(2 * this.cells.length);
    cells.set(this.cells);
    this.cells = cells;
    this.slots = new Int32Array(2 * this.slots.length).fill(ABSENT);
    for (let cell = 0; cell < this.count; cell++) {
      this.slots[this.slotOf(cells[3 * cell], cells[3 * cell + 1], cells[3 * cell + 2])] = cell;
    }
  }
}
