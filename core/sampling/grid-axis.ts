import type { Soup } from '../geometry/triangles';

/** The nodes of a rectilinear grid along one axis. */
export class GridAxis {
  /** Where each node's cell starts, and where the last one ends. */
  readonly borders: Float64Array;

  /** `nodes` ascend. */
  constructor(readonly nodes: Float64Array) {
    const last = nodes.length - 1;
    const at = (node: number): number => nodes[Math.max(0, Math.min(last, node))];
    this.borders = Float64Array.from({ length: last + 2 }, (_, node) => (at(node - 1) + at(node)) / 2);
  }

  widthOf(node: number): number {
    return this.borders[node + 1] - this.borders[node];
  }

  /** The node whose cell holds a coordinate, or the nearest one. */
  cellAt(coordinate: number): number {
    return Math.max(0, Math.min(this.nodes.length, countBelow(this.borders, coordinate)) - 1);
  }
}

/** How many of the ascending values are below `limit`. */
export function countBelow(values: Float64Array, limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** About the fraction by which a gap between nodes may exceed the one before. */
const GRADING = 0.5;

interface AxisSpan {
  low: number;
  length: number;
  /** The number of nodes within the span. */
  count: number;
  /** No two nodes are much closer than this. */
  finest: number;
  /** How far the grid goes on past each end. */
  reach: number;
}

/**
 * Spaces some nodes evenly and the rest by where the vertices are, so that a prop on a wide floor is resolved.
 * Past each end the gaps double, which reaches open space in a few nodes.
 */
export function axisThrough(soup: Soup, axis: number, { low, length, count, finest, reach }: AxisSpan): GridAxis {
  const bins = Math.max(count, Math.ceil(length / finest));
  const vertices = new Float64Array(bins);
  for (let at = axis; at < soup.length; at += 3)
    vertices[Math.max(0, Math.min(bins - 1, Math.floor(((soup[at] - low) / length) * bins)))]++;
  // Many vertices in one plane must not pull all the nodes into one bin.
  const weights = vertices.map((inBin) => 1 / bins + Math.min((3 * inBin) / soup.length, 1 / count));
  // A cell at the edge of a cluster would otherwise reach far into the space beside it.
  const eased = (neighbour: number): number => 1 / (1 / neighbour + GRADING * count);
  for (let bin = 1; bin < bins; bin++) weights[bin] = Math.max(weights[bin], eased(weights[bin - 1]));
  for (let bin = bins - 2; bin >= 0; bin--) weights[bin] = Math.max(weights[bin], eased(weights[bin + 1]));
  const step = weights.reduce((sum, weight) => sum + weight) / count;
  const nodes: number[] = [];
  let before = 0;
  for (const [bin, weight] of weights.entries()) {
    while ((nodes.length + 0.5) * step < before + weight)
      nodes.push(low + (length * (bin + ((nodes.length + 0.5) * step - before) / weight)) / bins);
    before += weight;
  }
  const beyond = (end: number, node: number): number[] => {
    const outer: number[] = [];
    for (let gap = end - node; Math.abs(gap) < 2 * reach; gap = 2 * gap + (end - node)) outer.push(end + gap);
    return outer;
  };
  return new GridAxis(
    Float64Array.from([...beyond(low, nodes[0]).reverse(), ...nodes, ...beyond(low + length, nodes[count - 1])]),
  );
}
