import { Triangle, Vector3 } from 'three';
import { loadTriangle } from '../geometry/triangles';
import { Random } from '../numbers';
import { inBatches, type Work } from '../work';
import { COST } from './budget';
import { type PointSet, roundToFloat32 } from './point-set';
import { Scatter } from './scatter';
import type { Solid } from './solid';

/** Each round tries one random candidate for each square of the minimum distance. */
const LAYER_ROUNDS = 20;
const THIN_ROUNDS = 8;
/** The fraction of the layer's depth that a point must keep from other faces; the slack allows for curvature. */
export const CLEARANCE = 0.9;
/** Away from thin parts, a shallow point is added only in a gap this many minimum distances wide. */
const WIDE_GAP = 1.3;
const PROBE_OFFSET = 1e-3;
/**
 * A candidate that fails the inside test costs as much in every round, unless a nearby point rejects it first. So a
 * few trial candidates give a lower bound on the cost of the surface layer.
 */
const [TRIAL_DARTS, UNSHIELDED] = [128, 0.5];

const dartsFor = ({ totalWeight }: Scatter, { minDistance }: PointSet): number =>
  Math.ceil(totalWeight / (minDistance * minDistance));

/** Lays one even layer at `depth` under the exposed surface, so that the particles look like the mesh. */
export function* laySurfaceLayer(solid: Solid, points: PointSet, depth: number, random: Random): Work<void> {
  const normal = new Vector3();
  const candidate = new Vector3();
  const scatter = yield* Scatter.over(solid.surface.soup, (triangle) => triangle.getArea());
  const aim = (spot: Vector3, triangle: Triangle): Vector3 =>
    roundToFloat32(candidate.copy(spot).addScaledVector(triangle.getNormal(normal), -depth));
  const isUnderExposed = (spot: Vector3): boolean =>
    solid.contains(candidate) && !solid.contains(spot.addScaledVector(normal, PROBE_OFFSET * depth));

  const { budget } = solid;
  let wasted = 0;
  yield* scatter.sweep(TRIAL_DARTS, new Random(0), (spot, triangle) => {
    const before = budget.spent;
    aim(spot, triangle);
    if (!isUnderExposed(spot)) wasted += budget.spent - before;
  });
  budget.expect((UNSHIELDED * LAYER_ROUNDS * dartsFor(scatter, points) * wasted) / TRIAL_DARTS);

  yield* throwRounds(solid, scatter, LAYER_ROUNDS, points, random, (spot, triangle) => {
    if (points.hasPointNear(aim(spot, triangle)) || !isUnderExposed(spot)) return;
    if (!solid.isShallow(candidate, CLEARANCE * depth)) points.add(candidate);
  });
}

/** Puts points midway through plates, wires and specks that are too thin to have a surface layer. */
export function* fillThinParts(solid: Solid, points: PointSet, depth: number, random: Random): Work<void> {
  const { minDistance } = points;
  const { soup } = solid.surface;
  const inward = new Vector3();
  const candidate = new Vector3();
  let thickness = 0;
  const noteHit = (distance: number, side: number): void => {
    if (side > 0 && distance > 0 && distance < thickness) thickness = distance;
  };
  const tryUnder = (spot: Vector3, triangle: Triangle): void => {
    triangle.getNormal(inward).negate();
    if (points.hasPointNear(candidate.copy(spot).addScaledVector(inward, depth))) return;
    thickness = 2 * depth;
    solid.surface.cast(spot, inward, 0, thickness, noteHit);
    roundToFloat32(candidate.copy(spot).addScaledVector(inward, thickness / 2));
    const gap = thickness < 2 * depth ? minDistance : WIDE_GAP * minDistance;
    if (!points.hasPointNear(candidate, gap) && solid.contains(candidate)) points.add(candidate);
  };
  // A wire has length but almost no area.
  const scatter = yield* Scatter.over(soup, (triangle) => {
    const { a, b, c } = triangle;
    const length = Math.max(a.distanceTo(b), b.distanceTo(c), c.distanceTo(a));
    return Math.max(triangle.getArea(), (length * Math.min(length, minDistance)) / 8);
  });
  yield* throwRounds(solid, scatter, THIN_ROUNDS, points, random, tryUnder);
  // However small a part is, each of its faces gets a candidate.
  const triangle = new Triangle();
  const centre = new Vector3();
  yield* inBatches(soup.length / 9, 256, (index) => {
    tryUnder(loadTriangle(soup, index, triangle).getMidpoint(centre), triangle);
  });
}

function* throwRounds(
  { budget }: Solid,
  scatter: Scatter,
  rounds: number,
  points: PointSet,
  random: Random,
  visit: (spot: Vector3, triangle: Triangle) => void,
): Work<void> {
  const darts = dartsFor(scatter, points);
  budget.expect(rounds * darts * COST.dart);
  for (let round = 0; round < rounds; round++) {
    budget.spend(darts * COST.dart);
    yield* scatter.sweep(darts, random, visit);
  }
}
