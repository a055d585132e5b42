import { Matrix3, Vector3 } from 'three';
import type { PrimitiveKind } from '../../kernels/world';
import { matrixAt, type Part } from '../geometry/shape';
import { soupOf } from '../geometry/soup';
import { joinSoups } from '../geometry/triangles';
import { weld } from '../geometry/weld';
import { runToEnd } from '../work';
import { findShells } from './shells';
import { Solid } from './solid';
import { TriangleTree } from './tree';

type Test = (point: Vector3) => boolean;
type TimedTest = (point: Vector3, time: number) => boolean;

const CONTAINS: Record<PrimitiveKind, Test> = {
  ground: ({ y }) => y < 0,
  box: ({ x, y, z }) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < 1,
  sphere: (local) => local.lengthSq() < 1,
  cylinder: ({ x, y, z }) => Math.abs(y) < 1 && x * x + z * z < 1,
};

/** A shell whose holes are a larger fraction of its area than this is a sheet, such as a bowl, and has no inside. */
const LARGEST_OPENING = 0.02;

const solids = new WeakMap<Float32Array, Solid | null>();

function closedSolid(positions: Float32Array, indices: Uint32Array): Solid | null {
  if (!solids.has(positions)) {
    const shells = runToEnd(findShells(runToEnd(weld({ positions, indices }))));
    const soup = joinSoups(
      shells.filter(({ area, capArea }) => capArea < LARGEST_OPENING * area).map(({ faces }) => faces),
    );
    const corners = new Uint32Array(soup.length / 3).map((_, corner) => corner);
    solids.set(positions, soup.length > 0 ? runToEnd(Solid.from({ positions: soup, indices: corners })) : null);
  }
  return solids.get(positions) ?? null;
}

/** Tells whether a point is inside any of the parts at a time. Deformation is taken as it is at `shapeTime`. */
export function insideTestOf(parts: Part[], shapeTime: number): TimedTest {
  return anyOf(parts, shapeTime, ({ primitive, positions, indices }) => {
    if (primitive) return CONTAINS[primitive];
    const solid = closedSolid(positions.at(shapeTime), indices);
    return (point) => solid?.contains(point) ?? false;
  });
}

const trees = new WeakMap<Float32Array, TriangleTree>();

/** Tells whether a point is within `distance` of any of the parts' triangles at a time. */
export function nearSurfaceTestOf(parts: Part[], shapeTime: number, distance: number): TimedTest {
  return anyOf(parts, shapeTime, ({ positions, indices, pose }) => {
    const local = positions.at(shapeTime);
    const tree = trees.get(local) ?? runToEnd(TriangleTree.build(soupOf({ positions: local, indices })));
    trees.set(local, tree);
    const toWorld = matrixAt(pose, shapeTime);
    const linear = new Matrix3().setFromMatrix4(toWorld);
    const reach = distance * toWorld.invert().getMaxScaleOnAxis();
    const offset = new Vector3();
    return (point) =>
      tree.comesWithin(
        point,
        reach,
        (nearest) => offset.subVectors(nearest, point).applyMatrix3(linear).length() < distance,
      );
  });
}

/** `testFor` works in a part's own space. */
function anyOf(parts: Part[], shapeTime: number, testFor: (part: Part) => Test): TimedTest {
  const local = new Vector3();
  const tests = parts.map((part): TimedTest => {
    const { pose } = part;
    const holds = testFor(part);
    const toLocal = matrixAt(pose, shapeTime).invert();
    return (point, time) =>
      holds(
        local.copy(point).applyMatrix4(time === shapeTime || !pose.moving ? toLocal : matrixAt(pose, time).invert()),
      );
  });
  return (point, time) => tests.some((test) => test(point, time));
}
