/**
 * The winding number at every node of a grid at once. It is harmonic but for a jump of one across each face (Jacobson
 * et al. 2013), so the faces that cross the grid's edges are the sources of a Poisson problem. The cost does not
 * depend on how the faces overlap, and for closed shells the result is exact.
 */
import { type Box3, Vector3 } from 'three';
import { joinSoups, type Soup } from '../geometry/triangles';
import { inBatches, LIGHT_BATCH, type Work } from '../work';
import { cellsSpanned, scanDipoles, splatDipoles } from './dipoles';
import { axisThrough, type GridAxis } from './grid-axis';
import { solvePoisson } from './poisson';
import { enclosesVolume, type Shell } from './shells';

/** The most nodes within the mesh's box. */
const MOST_NODES = 100 ** 3;
const NODES_ALONG = { fewest: 16, most: 256 };
/** A coarser grid is taken if the triangles' bounding rectangles would cover more of its lines than this. */
const MOST_LINES_COVERED = 1e8;
/** In lengths of the box's longest side. */
const [THINNEST, FINEST, REACH] = [1e-3, 1 / 8192, 2];

export interface WindingGrid {
  axes: GridAxis[];
  /** With x fastest. */
  windings: Float64Array;
}

export function* windingGridOf(shells: Shell[], box: Box3): Work<WindingGrid> {
  const soup = joinSoups(shells.map(({ faces }) => faces));
  let axes = axesFor(soup, box, MOST_NODES);
  const excess = (yield* linesCovered(soup, axes)) / MOST_LINES_COVERED;
  if (excess > 1) axes = axesFor(soup, box, MOST_NODES / (excess * Math.sqrt(excess)));
  const sources = new Float64Array(axes.reduce((count, { nodes }) => count * nodes.length, 1));
  const [narrow, wide]: Soup[][] = [[], []];
  for (const shell of shells) (isNarrowSheet(shell, axes) ? narrow : wide).push(shell.faces);
  yield* splatDipoles(joinSoups(narrow), axes, sources);
  const scanned = joinSoups(wide);
  for (let along = 0; along < 3; along++) yield* scanDipoles(scanned, axes, along, sources);
  return { axes, windings: yield* solvePoisson(axes, sources) };
}

/** Whether a shell is a small open sheet, such as a leaf or a loose sliver. */
function isNarrowSheet(shell: Shell, axes: GridAxis[]): boolean {
  const { area, box } = shell;
  const cells = [...box.getCenter(new Vector3())].map((at, axis) => axes[axis].widthOf(axes[axis].cellAt(at)));
  return !enclosesVolume(shell) && area < Math.max(...cells) * box.min.distanceTo(box.max);
}

function axesFor(soup: Soup, box: Box3, nodeCount: number): GridAxis[] {
  const size = box.getSize(new Vector3());
  const longest = Math.max(...size);
  const lengths = [...size].map((length) => Math.max(length, THINNEST * longest));
  const countsAt = (most: number): number[] =>
    lengths.map((length) => Math.max(NODES_ALONG.fewest, Math.round((most * length) / longest)));
  let most = NODES_ALONG.most;
  while (most > NODES_ALONG.fewest && countsAt(most).reduce((a, b) => a * b) > nodeCount) most--;
  return countsAt(most).map((count, axis) =>
    axisThrough(soup, axis, {
      low: box.min.getComponent(axis),
      length: lengths[axis],
      count,
      finest: FINEST * longest,
      reach: REACH * longest,
    }),
  );
}

function* linesCovered(soup: Soup, axes: GridAxis[]): Work<number> {
  let lines = 0;
  yield* inBatches(soup.length / 9, LIGHT_BATCH, (index) => {
    const [x, y, z] = cellsSpanned(soup, index, axes);
    lines += x * y + y * z + z * x;
  });
  return lines;
}
