/** Builds the shape of the bounding volume hierarchy of wgsl/lib/contact/bvh.wgsl. contact/refit.wgsl fills in its bounds. */
import type { ResourceSet } from '../gpu/resources';
import { recordTexture, textureBytes } from '../gpu/textures';
import { layoutOf, StructArray, sizeOf } from '../shaders/layout';

export interface BvhMesh {
  /** In world space, at the time when the hierarchy is built. */
  positions: Float32Array;
  indices: Uint32Array;
  /** The index of its collider or its cloth among the shapes. */
  shape: number;
}

/** Emptier leaves are quicker to search, but a moving mesh refits every node in every step. */
const MAX_LEAF_TRIANGLES = 8;

export interface Bvh {
  /** In the order of the leaves. */
  triangles: StructArray;
  /** The first and the end node of each level, from the leaves up. */
  levels: [number, number][];
}

function levelsFor(triangles: number): Bvh['levels'] {
  const levels: Bvh['levels'] = [[0, 1]];
  for (let leaves = 1; MAX_LEAF_TRIANGLES * leaves < triangles; leaves *= 4) {
    levels.unshift([levels[0][1], levels[0][1] + 4 * leaves]);
  }
  return levels;
}

/** Each node is kept twice, in a buffer and in a texture. */
export function bvhBytes(triangles: number): number {
  if (triangles === 0) return 0;
  const [[, nodes]] = levelsFor(triangles);
  const nodeBytes = sizeOf('BvhNode');
  return triangles * sizeOf('Triangle') + nodes * nodeBytes + textureBytes(nodes, recordTexture(nodeBytes));
}

/** Makes the resources `triangles`, `bvhNodes` and `bvh`, by median splits. Vertices are numbered through the meshes. */
export function createBvh(resources: ResourceSet, meshes: BvhMesh[]): Bvh {
  const count = meshes.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  const corners = new Uint32Array(3 * count);
  const shapes = new Uint32Array(count);
  const centres = new Float32Array(3 * count);
  let triangle = 0;
  let firstVertex = 0;
  for (const { positions, indices, shape } of meshes) {
    for (let i = 0; i < indices.length; i += 3, triangle++) {
      for (let corner = 0; corner < 3; corner++) {
        corners[3 * triangle + corner] = firstVertex + indices[i + corner];
        for (let axis = 0; axis < 3; axis++) centres[3 * triangle + axis] += positions[3 * indices[i + corner] + axis];
      }
      shapes[triangle] = shape;
    }
    firstVertex += positions.length / 3;
  }

  const levels = levelsFor(count);
  const [[firstLeaf, nodeCount]] = levels;
  const leaves = nodeCount - firstLeaf;
  const boundary = (leaf: number): number => Math.floor((leaf * count) / leaves);
  const order = new Uint32Array(count).map((_, index) => index);
  const split = (first: number, end: number): void => {
    if (end - first < 2) return;
    const part = order.subarray(boundary(first), boundary(end));
    const axis = widestAxis(centres, part);
    // Shapes move independently, so keeping each together keeps the boxes tight.
    part.sort((a, b) => shapes[a] - shapes[b] || centres[3 * a + axis] - centres[3 * b + axis] || a - b);
    split(first, (first + end) / 2);
    split((first + end) / 2, end);
  };
  split(0, leaves);

  const triangles = new StructArray(layoutOf('Triangle'), count);
  const word = triangles.layout.words('corners', 'shape');
  for (let t = 0; t < count; t++) {
    for (let k = 0; k < 3; k++) triangles.integers[triangles.at(t) + word.corners + k] = corners[3 * order[t] + k];
    triangles.integers[triangles.at(t) + word.shape] = shapes[order[t]];
  }
  const nodes = new StructArray(layoutOf('BvhNode'), nodeCount);
  for (let leaf = 0; leaf < leaves; leaf++)
    nodes.set(firstLeaf + leaf, { first: boundary(leaf), end: boundary(leaf + 1) });
  resources.createBuffer('triangles', triangles.buffer);
  resources.createBuffer('bvhNodes', nodes.buffer);
  resources.createTexture('bvh', nodeCount, recordTexture(nodes.layout.bytes));
  return { triangles, levels };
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
