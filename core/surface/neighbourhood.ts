import { ABSENT, CellTable } from './cell-table';

/** Finds and weighs the points within `reach` of a place. It is quickest when asked about places in a row. */
export class Neighbourhood {
  /** The points sorted by cell, and the index that each had. */
  readonly points: Float64Array;
  readonly order: Uint32Array;
  /** What the last search found: indices into `points`, and weights that fall smoothly from 1 to 0 at `reach`. */
  readonly found: Uint32Array;
  readonly weights: Float64Array;

  private readonly table = new CellTable();
  private readonly starts: Uint32Array;
  /** Where the points of each cell around `searched` start and end. */
  private readonly runs = new Uint32Array(2 * 27);
  private runCount = 0;
  private searched = [Number.NaN, 0, 0];

  /** The positions are multiplied by `scale`, and everything else is in the units that result. */
  constructor(
    positions: Float32Array,
    scale: number,
    readonly reach: number,
  ) {
    const count = positions.length / 3;
    const cellAt = (at: number): number => Math.floor((scale * positions[at]) / reach);
    const cells = new Uint32Array(count).map((_, i) =>
      this.table.add(cellAt(3 * i), cellAt(3 * i + 1), cellAt(3 * i + 2)),
    );
    this.starts = new Uint32Array(this.table.count + 1);
    for (const cell of cells) this.starts[cell + 1]++;
    for (let cell = 0; cell < this.table.count; cell++) this.starts[cell + 1] += this.starts[cell];
    const next = this.starts.slice();
    this.order = new Uint32Array(count);
    this.points = new Float64Array(3 * count);
    for (let index = 0; index < count; index++) {
      const sorted = next[cells[index]]++;
      this.order[sorted] = index;
      for (let axis = 0; axis < 3; axis++) this.points[3 * sorted + axis] = scale * positions[3 * index + axis];
    }
    this.found = new Uint32Array(count);
    this.weights = new Float64Array(count);
  }

  /** Returns how many it found. */
  search(x: number, y: number, z: number): number {
    const { points, found, weights, runs, reach } = this;
    this.visit(Math.floor(x / reach), Math.floor(y / reach), Math.floor(z / reach));
    const inverse = 1 / (reach * reach);
    let count = 0;
    for (let run = 0; run < this.runCount; run += 2) {
      for (let point = runs[run], end = runs[run + 1]; point < end; point++) {
        const dx = points[3 * point] - x;
        const dy = points[3 * point + 1] - y;
        const dz = points[3 * point + 2] - z;
        const nearness = 1 - inverse * (dx * dx + dy * dy + dz * dz);
        if (nearness <= 0) continue;
        found[count] = point;
        weights[count++] = nearness * nearness * nearness;
      }
    }
    return count;
  }

  /** As `search`, but a place with nothing in reach gets the nearest point of the cells around it. */
  searchOutwards(x: number, y: number, z: number): number {
    const count = this.search(x, y, z);
    if (count > 0) return count;
    const { points, runs } = this;
    let least = Infinity;
    for (let run = 0; run < this.runCount; run += 2) {
      for (let point = runs[run]; point < runs[run + 1]; point++) {
        const squared =
          (points[3 * point] - x) ** 2 + (points[3 * point + 1] - y) ** 2 + (points[3 * point + 2] - z) ** 2;
        if (squared < least) [least, this.found[0]] = [squared, point];
      }
    }
    this.weights[0] = 1;
    return 1;
  }

  private visit(x: number, y: number, z: number): void {
    if (this.searched[0] === x && this.searched[1] === y && this.searched[2] === z) return;
    this.searched = [x, y, z];
    this.runCount = 0;
    for (let k = z - 1; k <= z + 1; k++) {
      for (let j = y - 1; j <= y + 1; j++) {
        for (let i = x - 1; i <= x + 1; i++) {
          const cell = this.table.find(i, j, k);
          if (cell === ABSENT) continue;
          this.runs[this.runCount++] = this.starts[cell];
          this.runs[this.runCount++] = this.starts[cell + 1];
        }
      }
    }
  }
}
