import { inBatches, LIGHT_BATCH, type Work } from '../work';
import { boundsOf, type TriangleMesh, usedVerticesOf } from './mesh';
import { Groups, TripleIndex } from './sets';

/** Vertices are welded within these fractions of the mesh's size and of its mean edge, whichever is less. */
const FRACTION_OF_SIZE = 1e-6;
const FRACTION_OF_EDGE = 1e-4;
/** Keeps round coordinates away from the borders between cells. */
const CELL_OFFSET = 0.381966;

export interface WeldedMesh extends TriangleMesh {
  /** For each triangle, its number before welding. */
  sourceTriangles: Uint32Array;
  /** For each vertex, the one that the triangles now use in its place. A loose vertex stands for itself. */
  weldedTo: Uint32Array;
}

/** Makes triangles share the vertices that coincide, and drops those that collapse. The indices are a fresh array. */
export function* weld(mesh: TriangleMesh): Work<WeldedMesh> {
  const { positions, indices } = mesh;
  const vertexCount = positions.length / 3;
  const used = usedVerticesOf(mesh);
  const tolerance = yield* toleranceFor(mesh, used);
  const cell = (at: number): number => Math.floor(positions[at] / tolerance + CELL_OFFSET);
  const cells = new TripleIndex(vertexCount);
  const firstInCell = new Int32Array(vertexCount).fill(-1);
  const weldedTo = new Uint32Array(vertexCount);
  yield* inBatches(vertexCount, LIGHT_BATCH, (vertex) => {
    weldedTo[vertex] = vertex;
    if (!used[vertex]) return;
    const id = cells.idOf(cell(3 * vertex), cell(3 * vertex + 1), cell(3 * vertex + 2));
    if (firstInCell[id] < 0) firstInCell[id] = vertex;
    weldedTo[vertex] = firstInCell[id];
  });
  const kept = new Uint32Array(indices.length);
  const sources = new Uint32Array(indices.length / 3);
  let end = 0;
  yield* inBatches(indices.length / 3, LIGHT_BATCH, (face) => {
    for (let corner = 0; corner < 3; corner++) kept[end + corner] = weldedTo[indices[3 * face + corner]];
    sources[end / 3] = face;
    if (kept[end] !== kept[end + 1] && kept[end + 1] !== kept[end + 2] && kept[end + 2] !== kept[end]) end += 3;
  });
  const count = yield* removeBackFaces(kept.subarray(0, end), sources, vertexCount);
  return { positions, indices: kept.subarray(0, 3 * count), sourceTriangles: sources.subarray(0, count), weldedTo };
}

/** Small against the edges as well as the box, since a scene of scattered parts has a box far larger than any. */
function* toleranceFor({ positions, indices }: TriangleMesh, used: Uint8Array): Work<number> {
  let edgeSum = 0;
  yield* inBatches(indices.length / 3, LIGHT_BATCH, (face) => {
    for (let axis = 0; axis < 3; axis++) {
      edgeSum += Math.abs(positions[3 * indices[3 * face] + axis] - positions[3 * indices[3 * face + 1] + axis]);
    }
  });
  const { min, max } = boundsOf(positions, used);
  const size = Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
  return Math.min(FRACTION_OF_SIZE * size, (FRACTION_OF_EDGE * 3 * edgeSum) / indices.length) || 1;
}

/**
 * A double-sided surface lists each face twice, and would cancel itself. Solids that touch repeat faces too, but
 * there the two do cancel: they are told apart by also having faces that are not repeated. Compacts both arrays in
 * place, and returns the number of triangles left.
 */
function* removeBackFaces(indices: Uint32Array, sources: Uint32Array, vertexCount: number): Work<number> {
  const faceCount = indices.length / 3;
  const distinct = new TripleIndex(faceCount);
  const ids = new Uint32Array(faceCount);
  const copies = new Uint32Array(faceCount);
  const parts = new Groups(vertexCount);
  yield* inBatches(faceCount, LIGHT_BATCH, (face) => {
    const a = indices[3 * face];
    const b = indices[3 * face + 1];
    const c = indices[3 * face + 2];
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    ids[face] = distinct.idOf(low, a + b + c - low - high, high);
    copies[ids[face]]++;
    parts.join(a, b);
    parts.join(a, c);
  });
  if (distinct.count === faceCount) return faceCount;
  const hasSingleFace = new Uint8Array(vertexCount);
  yield* inBatches(faceCount, LIGHT_BATCH, (face) => {
    if (copies[ids[face]] === 1) hasSingleFace[parts.rootOf(indices[3 * face])] = 1;
  });
  let end = 0;
  yield* inBatches(faceCount, LIGHT_BATCH, (face) => {
    if (copies[ids[face]] === 0) return;
    if (!hasSingleFace[parts.rootOf(indices[3 * face])]) copies[ids[face]] = 0;
    indices.copyWithin(3 * end, 3 * face, 3 * face + 3);
    sources[end++] = sources[face];
  });
  return end;
}
