import { type TextureShape, texelsFor } from '../gpu/textures';
import { BYTES, Records } from '../layout';

export interface OwnedMesh {
  /** In the world, where they are when the hierarchy is built. */
  positions: Float32Array;
  indices: Uint32Array;
  owner: number;
}

/** Emptier leaves are quicker to search, but a moving mesh refits every node in every step. */
const MOST_IN_LEAF = 8;

export const SEEN_NODES: TextureShape = { format: 'rgba32uint', layers: BYTES.node / 16 };

export interface Hierarchy {
  triangles: ArrayBuffer;
  /** With the leaves' ranges. contact/refit.wgsl fills in the bounds. */
  nodes: ArrayBuffer;
  /** The first and the end node of each level, from the leaves up. */
  levels: [number, number][];
}

function levelsFor(triangles: number): Hierarchy['levels'] {
  const levels: Hierarchy['levels'] = [[0, 1]];
  for (let leaves = 1; MOST_IN_LEAF * leaves < triangles; leaves *= 4) {
    levels.unshift([levels[0][1], levels[0][1] + 4 * leaves]);
  }
  return levels;
}

/** Each node is kept twice, in a buffer and in a texture. */
export function hierarchyBytes(triangles: number): number {
  if (triangles === 0) return 0;
  const [[, nodes]] = levelsFor(triangles);
  return triangles * BYTES.triangle + (nodes + texelsFor(nodes)) * BYTES.node;
}

/** The shape of the heap of lib/tree.wgsl, by median splits. Vertices are numbered through the meshes in order. */
export function buildHierarchy(meshes: OwnedMesh[]): Hierarchy {
  const count = meshes.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  const unsorted = Records.allocate(BYTES.triangle, count);
  const centres = new Float32Array(3 * count);
  let triangle = 0;
  let firstVertex = 0;
  for (const { positions, indices, owner } of meshes) {
    for (let i = 0; i < indices.length; i += 3, triangle++) {
      for (let corner = 0; corner < 3; corner++) {
        unsorted.integers[4 * triangle + corner] = firstVertex + indices[i + corner];
        for (let axis = 0; axis < 3; axis++) centres[3 * triangle + axis] += positions[3 * indices[i + corner] + axis];
      }
      unsorted.integers[4 * triangle + 3] = owner;
    }
    firstVertex += positions.length / 3;
  }

  const levels = levelsFor(count);
  const leaves = levels[0][1] - levels[0][0];
  const boundary = (leaf: number): number => Math.floor((leaf * count) / leaves);
  const order = new Uint32Array(count).map((_, index) => index);
  const owners = order.map((index) => unsorted.integers[4 * index + 3]);
  const split = (firstLeaf: number, endLeaf: number): void => {
    if (endLeaf - firstLeaf < 2) return;
    const part = order.subarray(boundary(firstLeaf), boundary(endLeaf));
    const axis = widestAxis(centres, part);
    // Owners move independently, so keeping each together keeps the boxes tight.
    part.sort((a, b) => owners[a] - owners[b] || centres[3 * a + axis] - centres[3 * b + axis] || a - b);
    split(firstLeaf, (firstLeaf + endLeaf) / 2);
    split((firstLeaf + endLeaf) / 2, endLeaf);
  };
  split(0, leaves);

  const triangles = unsorted.integers.map((_, word) => unsorted.integers[4 * order[word >> 2] + (word & 3)]);
  const nodes = Records.allocate(BYTES.node, levels[0][1]);
  for (let leaf = 0; leaf < leaves; leaf++) {
    const at = nodes.at(levels[0][0] + leaf);
    nodes.integers[at + 3] = boundary(leaf);
    nodes.integers[at + 7] = boundary(leaf + 1);
  }
  return { triangles: triangles.buffer, nodes: nodes.buffer, levels };
}

function widestAxis(centres: Float32Array, triangles: Uint32Array): number {
  const widths = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const triangle of triangles) {
      low = Math.min(low, centres[3 * triangle + axis]);
      high = Math.max(high, centres[3 * triangle + axis]);
    }
    return high - low;
  });
  return widths.indexOf(Math.max(...widths));
}
