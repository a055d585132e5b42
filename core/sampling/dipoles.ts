/** Turns triangles into the sources of their winding number: a dipole on each edge of a grid that they cross. */
import { Triangle, Vector3 } from 'three';
import { areaVector, loadTriangle, pointOn, type Soup } from '../geometry/triangles';
import { inBatches, type Work } from '../work';
import { countBelow, type GridAxis } from './grid-axis';

const BATCH = 256;
/** Steps that spread points evenly over a square (Roberts 2018). */
const STEPS = [0.7548776662, 0.569840291];

const stridesOf = ([xs, ys]: GridAxis[]): number[] => [1, xs.nodes.length, xs.nodes.length * ys.nodes.length];

/**
 * Distributes each triangle's area among the edges near it. This is for faces narrower than a cell, which would
 * otherwise count for a whole cell's face or for nothing, as they happen to lie.
 */
export function splatDipoles(soup: Soup, axes: GridAxis[], sources: Float64Array): Work<void> {
  const strides = stridesOf(axes);
  const [triangle, point, area] = [new Triangle(), new Vector3(), new Vector3()];
  const cells = [0, 0, 0];
  return inBatches(soup.length / 9, BATCH, (index) => {
    const count = 1 + cellsSpanned(soup, index, axes).reduce((a, b) => a + b);
    areaVector(loadTriangle(soup, index, triangle), area).divideScalar(count);
    for (let sample = 0.5; sample < count; sample++) {
      pointOn(triangle, (sample * STEPS[0]) % 1, (sample * STEPS[1]) % 1, point);
      for (let axis = 0; axis < 3; axis++) cells[axis] = axes[axis].cellAt(point.getComponent(axis));
      const home = cells[0] + cells[1] * strides[1] + cells[2] * strides[2];
      for (let axis = 0; axis < 3; axis++) {
        const { nodes } = axes[axis];
        const back = point.getComponent(axis) < nodes[cells[axis]] ? 1 : 0;
        const strength = area.getComponent(axis) / (nodes[cells[axis] - back + 1] - nodes[cells[axis] - back]);
        sources[home - back * strides[axis]] += strength;
        sources[home + (1 - back) * strides[axis]] -= strength;
      }
    }
  });
}

/** How many nodes a triangle's bounding box holds along each axis. */
export function cellsSpanned(soup: Soup, index: number, axes: GridAxis[]): number[] {
  return axes.map(({ nodes }, axis) => {
    const at = 9 * index + axis;
    const [a, b, c] = [soup[at], soup[at + 3], soup[at + 6]];
    return countBelow(nodes, Math.max(a, b, c)) - countBelow(nodes, Math.min(a, b, c));
  });
}

/** Finds the crossed edges that run along one axis, by scan conversion. A closed surface leaves no gap. */
export function scanDipoles(soup: Soup, axes: GridAxis[], along: number, sources: Float64Array): Work<void> {
  const [u, v] = [(along + 1) % 3, (along + 2) % 3];
  const [depths, columns, rows] = [along, u, v].map((axis) => axes[axis].nodes);
  const strides = stridesOf(axes);
  const [depthStride, columnStride, rowStride] = [along, u, v].map((axis) => strides[axis]);
  const widths = columns.map((_, column) => axes[u].widthOf(column));
  const conductances = depths.map((depth, node) => 1 / (depths[node + 1] - depth));
  /** Always from the lower end, so that two triangles find the same point on the edge that they share. */
  const onEdge = (from: number, to: number, axis: number, height: number): number =>
    soup[from + axis] +
    ((height - soup[from + v]) / (soup[to + v] - soup[from + v])) * (soup[to + axis] - soup[from + axis]);

  return inBatches(soup.length / 9, BATCH, (index) => {
    const first = 9 * index;
    const [bottom, middle, top] = [first, first + 3, first + 6].sort((a, b) => soup[a + v] - soup[b + v]);
    const longEdgeRises = (bottom - top + 9) % 9 === 6;
    let node = 0;
    for (let row = countBelow(rows, soup[bottom + v]); rows[row] < soup[top + v]; row++) {
      const height = rows[row];
      const from = height < soup[middle + v] ? bottom : middle;
      const to = from === bottom ? middle : top;
      const long = onEdge(bottom, top, u, height);
      const short = onEdge(from, to, u, height);
      const longDepth = onEdge(bottom, top, along, height);
      const slope = (onEdge(from, to, along, height) - longDepth) / (short - long);
      // A face that looks along the axis runs anticlockwise, and so rises on its right.
      const flux = (long > short === longEdgeRises ? 1 : -1) * axes[v].widthOf(row);
      const end = Math.max(long, short);
      for (let column = countBelow(columns, Math.min(long, short)); columns[column] < end; column++) {
        const depth = longDepth + slope * (columns[column] - long);
        while (depth >= depths[node + 1]) node++;
        while (depth < depths[node]) node--;
        const at = node * depthStride + column * columnStride + row * rowStride;
        const strength = flux * widths[column] * conductances[node];
        sources[at] += strength;
        sources[at + depthStride] -= strength;
      }
    }
  });
}
