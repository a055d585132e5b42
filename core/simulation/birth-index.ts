import { bornBy } from '../emission/source';
import type { Plan } from './plan';

/** Ids are assigned a frame at a time, and within a frame to one source after another. */
interface Run {
  firstId: number;
  /** The number of the run's first birth among its source's. */
  firstBirth: number;
}

/** Ends the search for an id that no source ever gives out. */
const MAX_FRAMES = 2 ** 21;

/** Finds which of its source's births a particle was, by repeating how `birthsBetween` numbers them. */
export class BirthIndex {
  /** By material. */
  private readonly runs: Run[][] = [];
  private readonly born: number[];
  private frames = 0;
  private nextId = 0;

  constructor(private readonly plan: Pick<Plan, 'emission' | 'fps'>) {
    for (const { material } of plan.emission.sources) this.runs[material] = [];
    this.born = plan.emission.sources.map(() => 0);
  }

  birthOf(id: number, material: number): number {
    while (id >= this.nextId && this.frames < MAX_FRAMES) this.retraceFrame();
    const runs = this.runs[material];
    let [low, high] = [0, runs.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (runs[middle].firstId <= id) low = middle;
      else high = middle - 1;
    }
    return runs.length > 0 ? runs[low].firstBirth + id - runs[low].firstId : 0;
  }

  private retraceFrame(): void {
    const time = this.frames++ / this.plan.fps;
    for (const [k, source] of this.plan.emission.sources.entries()) {
      const due = bornBy(source, time) - this.born[k];
      if (due === 0) continue;
      this.runs[source.material].push({ firstId: this.nextId, firstBirth: this.born[k] });
      this.nextId += due;
      this.born[k] += due;
    }
  }
}
