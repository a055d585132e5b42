import { Vector3 } from 'three';
import type { PrimitiveKind } from '../../kernels/world';
import { findShells } from '../sampling/shells';
import { Solid } from '../sampling/solid';
import { joinSoups } from '../sampling/triangles';
import { weld } from '../sampling/weld';
import { runToEnd } from '../sampling/work';
import { matrixAt, type Part } from './shape';

type Test = (point: Vector3) => boolean;

const CONTAINS: Record<PrimitiveKind, Test> = {
  ground: ({ y }) => y < 0,
  box: ({ x, y, z }) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) < 1,
  sphere: (local) => local.lengthSq() < 1,
  cylinder: ({ x, y, z }) => Math.abs(y) < 1 && x * x + z * z < 1,
};

/** A shell whose holes are a larger share of its area than this is a sheet, such as a bowl, and has no inside. */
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
export function interiorOf(parts: Part[], shapeTime: number): (point: Vector3, time: number) => boolean {
  const local = new Vector3();
  const tests = parts.map(({ primitive, positions, indices, pose }) => {
    const solid = primitive ? null : closedSolid(positions.at(shapeTime), indices);
    const contains: Test = primitive ? CONTAINS[primitive] : (point) => solid?.contains(point) ?? false;
    const toLocal = matrixAt(pose, shapeTime).invert();
    return (point: Vector3, time: number): boolean =>
      contains(
        local.copy(point).applyMatrix4(time === shapeTime || !pose.moving ? toLocal : matrixAt(pose, time).invert()),
      );
  });
  return (point, time) => tests.some((test) => test(point, time));
}
