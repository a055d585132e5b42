import { Box3, Triangle, Vector3 } from 'three';
import { coneVolume, joinSoups, loadTriangle, pointOn, turnOver } from '../geometry/triangles';
import type { Work } from '../work';
import { Budget, COST } from './budget';
import { enclosesVolume, type Shell } from './shells';
import { TriangleTree } from './tree';

const PROBES = 64;
/** Shells are compared in pairs until this much is spent. From then on only the largest few can hold a cavity. */
const [ALLOWANCE, LARGEST_FEW] = [1e8, 16];

/**
 * Flips inside-out shells. A shell that lies wholly within another is flipped only when that one is,
 * so a cavity stays a cavity. Open sheets enclose nothing alone, so they are flipped all together or not at all.
 */
export function* orientShells(shells: Shell[]): Work<void> {
  const bodies = shells.filter(enclosesVolume).sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume));
  const sheets = shells.filter((shell) => !enclosesVolume(shell));
  const turning = yield* insideOutBodies(bodies);
  const sheetVolume = yield* volumeBehind(sheets);
  // Open sheets beside a larger closed shell are taken to be details of it.
  const followBody = bodies.length > 0 && Math.abs(bodies[0].volume) > Math.abs(sheetVolume);
  if (followBody ? turning.has(bodies[0]) : sheetVolume < 0) for (const sheet of sheets) turning.add(sheet);
  for (const shell of turning) {
    turnOver(shell.faces);
    turnOver(shell.caps);
    shell.volume = -shell.volume;
    yield;
  }
}

function* insideOutBodies(largestFirst: Shell[]): Work<Set<Shell>> {
  const inward = largestFirst.filter((shell) => shell.volume < 0);
  if (inward.length === 0 || inward.length === largestFirst.length) return new Set(inward);
  const turning = new Set<Shell>();
  const outermost: Shell[] = [];
  const trees = new Map<Shell, TriangleTree>();
  const budget = new Budget();
  for (const shell of largestFirst) {
    let container: Shell | undefined;
    const others = budget.spent < ALLOWANCE ? outermost : outermost.slice(0, LARGEST_FEW);
    budget.spend(COST.box * others.length);
    for (const other of others.filter(({ box }) => box.containsBox(shell.box))) {
      budget.spend(COST.shellPair);
      const tree = trees.get(other) ?? (yield* TriangleTree.build(joinSoups([other.faces, other.caps]), budget));
      trees.set(other, tree);
      if (!liesWithin(shell, tree)) continue;
      container = other;
      break;
    }
    if (!container) outermost.push(shell);
    if ((container ?? shell).volume < 0) turning.add(shell);
    yield;
  }
  return turning;
}

function liesWithin({ faces }: Shell, container: TriangleTree): boolean {
  const triangle = new Triangle();
  const point = new Vector3();
  for (let probe = 0; probe < PROBES; probe++) {
    loadTriangle(faces, Math.floor((probe / PROBES) * (faces.length / 9)), triangle);
    if (container.crossingsFrom(pointOn(triangle, (probe % 7) / 7 + 0.01, 0.43, point)) === 0) return false;
  }
  return true;
}

/** The signed volume between the faces and their common centre. */
function* volumeBehind(sheets: Shell[]): Work<number> {
  const centre = sheets.reduce((box, sheet) => box.union(sheet.box), new Box3()).getCenter(new Vector3());
  const triangle = new Triangle();
  let volume = 0;
  for (const { faces } of sheets) {
    for (let face = 0; face < faces.length / 9; face++)
      volume += coneVolume(loadTriangle(faces, face, triangle), centre);
    yield;
  }
  return volume;
}
