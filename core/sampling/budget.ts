import type { Work } from '../work';

/** Thrown by the query that exceeds the budget. */
class OverBudget extends Error {}

/** Roughly what each test costs, in tests of a bounding box. */
export const COST = {
  box: 1,
  cluster: 2,
  crossing: 2,
  solidAngle: 8,
  nearestSpot: 8,
  dart: 16,
  stretch: 40,
  shellPair: 100,
};

/** Counts work and not time, so that where it stops is the same on every machine. */
export class Budget {
  spent = 0;
  private limit = Infinity;

  spend(cost: number): void {
    this.spent += cost;
    this.expect(0);
  }

  /** Throws at once if this much further work would exceed the budget. */
  expect(cost: number): void {
    if (this.spent + cost > this.limit) throw new OverBudget();
  }

  /** Runs work that may spend this much more, and gives undefined if that is not enough. */
  *within<T>(allowance: number, work: Work<T>): Work<{ value: T } | undefined> {
    this.limit = this.spent + allowance;
    try {
      return { value: yield* work };
    } catch (error) {
      if (error instanceof OverBudget) return undefined;
      throw error;
    } finally {
      this.limit = Infinity;
    }
  }
}
