import { Triangle, Vector3 } from 'three';
import { loadTriangle, pointOn, type Soup } from '../geometry/triangles';
import type { Random } from '../numbers';
import { inBatches, LIGHT_BATCH, type Work } from '../work';

const BATCH = 64;

/** Spreads points over triangles in proportion to a weight. */
export class Scatter {
  private constructor(
    private readonly soup: Soup,
    private readonly runningWeights: Float64Array,
    readonly totalWeight: number,
  ) {}

  static *over(soup: Soup, weigh: (triangle: Triangle) => number): Work<Scatter> {
    const runningWeights = new Float64Array(soup.length / 9);
    const triangle = new Triangle();
    let total = 0;
    yield* inBatches(runningWeights.length, LIGHT_BATCH, (index) => {
      total += weigh(loadTriangle(soup, index, triangle));
      runningWeights[index] = total;
    });
    return new Scatter(soup, runningWeights, total);
  }

  /** Visits one random point in each of `count` equal strata of the weight. */
  sweep(count: number, random: Random, visit: (point: Vector3, triangle: Triangle) => void): Work<void> {
    const { soup, runningWeights, totalWeight } = this;
    const triangle = new Triangle();
    const point = new Vector3();
    let index = 0;
    return inBatches(totalWeight > 0 ? count : 0, BATCH, (stratum) => {
      const weight = ((stratum + random.next()) / count) * totalWeight;
      while (index < runningWeights.length - 1 && runningWeights[index] <= weight) index++;
      visit(pointOn(loadTriangle(soup, index, triangle), random.next(), random.next(), point), triangle);
    });
  }
}
