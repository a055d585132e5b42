import { Vector3 } from 'three';
import { areaVector } from '../geometry/triangles';
import { Random } from '../numbers';
import type { Work } from '../work';
import { COST } from './budget';
import { Scatter } from './scatter';
import { INSIDE_ABOVE, type Solid } from './solid';

const LINES_PER_ROUND = 512;
const FEWEST_ROUNDS = 8;
const MOST_ROUNDS = 256;
/** The standard error, as a fraction of the volume, at which to stop. */
const PRECISION = 0.0025;
/** The standard error that is accepted when the budget has run out. */
const ROUGH_PRECISION = 0.01;
/** Until this many lines have hit the interior, a small error may be chance, as for a prop on a large floor. */
const FEWEST_HITS = 512;
const BISECTIONS = 9;
/** A volume below this fraction of area^1.5 is taken to be rounding error. */
const NEGLIGIBLE = { closed: 1e-8, open: 1e-5 };

/**
 * The volume of the inside region, from the lengths of lines within it. Lines are aimed through the faces, so
 * none is wasted on empty space, and a thin plate is measured as well as a ball. Gives undefined if
 * `allowance` is too small for a reliable estimate.
 */
export function* volumeOf(solid: Solid, allowance: number): Work<number | undefined> {
  const { budget } = solid;
  const limit = budget.spent + allowance;
  let rough: number | undefined;
  const random = new Random(0);
  const normal = new Vector3();
  const direction = new Vector3();
  const scatter = yield* Scatter.over(solid.surface.soup, (triangle) => triangle.getArea());
  const negligible = negligibleFor(solid.area, solid.remainder ? 'open' : 'closed');
  // A watertight shell has a real volume, however large the open sheets around it are.
  const hasBody = solid.watertight.some(({ area, volume }) => Math.abs(volume) > negligibleFor(area, 'open'));
  let linesHit = 0;
  const direct: number[] = [];
  // The signed volume is exact, so only its difference from the truth need be estimated: nothing, for a clean mesh.
  const corrected: number[] = [];
  for (;;) {
    let inside = 0;
    let signed = 0;
    const round = scatter.sweep(LINES_PER_ROUND, random, (point, triangle) => {
      // Directions in proportion to their cosine with the face make every line in space equally likely.
      randomDirection(random, direction).add(areaVector(triangle, normal).normalize()).normalize();
      const line = measureLine(solid, point, direction);
      if (line.inside > 0) linesHit++;
      inside += line.inside;
      signed += line.signed;
    });
    // If one round costs far more than its part of the budget, the minimum number of rounds is unaffordable.
    const affordable = Math.min(limit - budget.spent, (1.5 * allowance) / FEWEST_ROUNDS);
    if (!(yield* budget.within(affordable, round))) return rough;
    const areaPerLine = scatter.totalWeight / (2 * LINES_PER_ROUND);
    direct.push(inside * areaPerLine);
    corrected.push(solid.signedVolume + (inside - signed) * areaPerLine);
    if (direct.length < FEWEST_ROUNDS) continue;
    const estimates = hasBody && linesHit === 0 ? [corrected] : [corrected, direct];
    const [{ mean, error }] = estimates.map(summarise).sort((a, b) => a.error - b.error);
    if (!hasBody && mean + error <= negligible) return 0;
    if ((error <= PRECISION * mean && linesHit >= FEWEST_HITS) || direct.length === MOST_ROUNDS) return mean;
    rough = error <= ROUGH_PRECISION * mean && linesHit >= FEWEST_HITS ? mean : undefined;
  }
}

const negligibleFor = (area: number, kind: keyof typeof NEGLIGIBLE): number =>
  NEGLIGIBLE[kind] * area * Math.sqrt(area);

function randomDirection(random: Random, into: Vector3): Vector3 {
  do into.set(2 * random.next() - 1, 2 * random.next() - 1, 2 * random.next() - 1);
  while (into.lengthSq() > 1);
  return into.normalize();
}

function summarise(values: number[]): { mean: number; error: number } {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) * (value - mean), 0);
  return { mean, error: Math.sqrt(squares / (values.length * (values.length - 1))) };
}

/** The line's length inside, and its length weighted by the closed winding number, each divided among its hits. */
function measureLine(solid: Solid, origin: Vector3, direction: Vector3): { inside: number; signed: number } {
  const stops: { distance: number; side: number }[] = [];
  const { closed, surface, remainder } = solid;
  closed.cast(origin, direction, -Infinity, Infinity, (distance, side) => stops.push({ distance, side }));
  let hits = stops.length;
  if (surface !== closed) {
    hits = 0;
    surface.cast(origin, direction, -Infinity, Infinity, (distance) => {
      hits++;
      stops.push({ distance, side: 0 });
    });
  }
  if (hits === 0) return { inside: 0, signed: 0 };
  // The region may bulge out of a hole, past the last face.
  if (remainder) for (const distance of spanInBox(solid, origin, direction)) stops.push({ distance, side: 0 });
  solid.budget.spend(COST.stretch * stops.length);
  stops.sort((a, b) => a.distance - b.distance);

  const point = new Vector3();
  let winding = 0;
  const isInside = (distance: number): boolean =>
    winding + (remainder?.at(point.copy(origin).addScaledVector(direction, distance)) ?? 0) > INSIDE_ABOVE;
  let inside = 0;
  let signed = 0;
  for (let i = 1; i < stops.length; i++) {
    const from = stops[i - 1].distance;
    const to = stops[i].distance;
    winding -= stops[i - 1].side;
    if (to === from) continue;
    signed += winding * (to - from);
    inside += lengthWhere(isInside, from, to);
  }
  return { inside: inside / hits, signed: signed / hits };
}

function spanInBox({ box }: Solid, origin: Vector3, direction: Vector3): [number, number] {
  const toMin = box.min.clone().sub(origin).divide(direction);
  const toMax = box.max.clone().sub(origin).divide(direction);
  return [Math.max(...toMin.clone().min(toMax)), Math.min(...toMin.max(toMax))];
}

/** How much of a stretch between two faces passes a test that changes at most once in each half of it. */
function lengthWhere(test: (distance: number) => boolean, from: number, to: number): number {
  const middle = (from + to) / 2;
  const atMiddle = test(middle);
  let length = 0;
  for (const end of [from, to]) {
    let same = 0;
    let different = 1 - 1e-4;
    if (test(middle + different * (end - middle)) === atMiddle) {
      length += atMiddle ? (to - from) / 2 : 0;
      continue;
    }
    for (let i = 0; i < BISECTIONS; i++) {
      const fraction = (same + different) / 2;
      if (test(middle + fraction * (end - middle)) === atMiddle) same = fraction;
      else different = fraction;
    }
    const fraction = (same + different) / 2;
    length += ((atMiddle ? fraction : 1 - fraction) * (to - from)) / 2;
  }
  return length;
}
