import { Box3, Triangle, Vector3 } from 'three';
import type { TriangleMesh } from '../geometry/mesh';
import { Groups, TripleIndex } from '../geometry/sets';
import { coneVolume, loadTriangle, type Soup } from '../geometry/triangles';
import { inBatches, LIGHT_BATCH, type Work } from '../work';

/** A connected component: faces that are joined by edges, with consistent winding. */
export interface Shell {
  faces: Soup;
  /** Fans across the holes, which together with the faces make a closed surface. */
  caps: Soup;
  box: Box3;
  area: number;
  capArea: number;
  /** The signed volume, with the holes capped. */
  volume: number;
}

/** A shell whose holes are smaller than this fraction of its area encloses a volume. A hemisphere's is 0.5. */
const LARGEST_OPENING = 0.4;

export const enclosesVolume = ({ area, capArea }: Shell): boolean => capArea < LARGEST_OPENING * area;

/** A half-edge is numbered by the corner that it starts from. */
const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
const faceOf = (corner: number): number => Math.floor(corner / 3);

interface Edges {
  /** The edge of each half-edge. */
  ids: Uint32Array;
  /** The other half-edge, where exactly two faces meet; otherwise -1. */
  twins: Int32Array;
  shells: Groups;
}

/** Splits a welded mesh into shells, flipping faces to agree with their neighbours. */
export function* findShells(mesh: TriangleMesh): Work<Shell[]> {
  const { indices } = mesh;
  const edges = yield* findEdges(indices);
  const flipped = yield* findFlippedFaces(mesh, edges.twins);
  const facesByRoot = new Map<number, number[]>();
  // How many more faces run up each edge than down it: zero unless the edge borders a hole.
  const surplus = new Int32Array(indices.length);
  const runsUp = (corner: number): number => (indices[corner] < indices[nextCorner(corner)] ? 1 : -1);
  const direction = (corner: number): number => (flipped[faceOf(corner)] ? -runsUp(corner) : runsUp(corner));
  yield* inBatches(flipped.length, LIGHT_BATCH, (face) => {
    const root = edges.shells.rootOf(face);
    const faces = facesByRoot.get(root) ?? [];
    if (faces.push(face) === 1) facesByRoot.set(root, faces);
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) surplus[edges.ids[corner]] += direction(corner);
  });

  const shells: Shell[] = [];
  for (const members of facesByRoot.values()) {
    const faces = new Float32Array(9 * members.length);
    const rim: [number, number][] = [];
    yield* inBatches(members.length, LIGHT_BATCH, (member) => {
      const face = members[member];
      for (let i = 0; i < 3; i++) {
        const corner = 3 * face + i;
        const at = 9 * member + 3 * (flipped[face] ? 2 - i : i);
        for (let axis = 0; axis < 3; axis++) faces[at + axis] = mesh.positions[3 * indices[corner] + axis];
        if (surplus[edges.ids[corner]] * direction(corner) <= 0) continue;
        surplus[edges.ids[corner]] -= direction(corner);
        const [from, to] = [indices[corner], indices[nextCorner(corner)]];
        rim.push(flipped[face] ? [to, from] : [from, to]);
      }
    });
    shells.push(yield* describe(faces, capsOver(rim, mesh.positions)));
  }
  return shells;
}

function* findEdges(indices: Uint32Array): Work<Edges> {
  const distinct = new TripleIndex(indices.length);
  const ids = new Uint32Array(indices.length);
  const twins = new Int32Array(indices.length).fill(-1);
  const firstUse = new Int32Array(indices.length).fill(-1);
  const crowded = new Uint8Array(indices.length);
  const shells = new Groups(indices.length / 3);
  yield* inBatches(indices.length, LIGHT_BATCH, (corner) => {
    const from = indices[corner];
    const to = indices[nextCorner(corner)];
    const id = distinct.idOf(Math.min(from, to), Math.max(from, to), 0);
    const first = firstUse[id];
    ids[corner] = id;
    if (first < 0) {
      firstUse[id] = corner;
      return;
    }
    shells.join(faceOf(first), faceOf(corner));
    if (twins[first] >= 0) {
      twins[twins[first]] = -1;
      twins[first] = -1;
      crowded[id] = 1;
    } else if (!crowded[id]) {
      twins[first] = corner;
      twins[corner] = first;
    }
  });
  return { ids, twins, shells };
}

/** Spreads one face's winding across its patch, then keeps whichever winding more of the area had. */
function* findFlippedFaces({ positions, indices }: TriangleMesh, twins: Int32Array): Work<Uint8Array> {
  const faceCount = indices.length / 3;
  const flipped = new Uint8Array(faceCount);
  const reached = new Uint8Array(faceCount);
  const queue = new Uint32Array(faceCount);
  const triangle = new Triangle();
  let queued = 0;
  let patchStart = 0;
  let unreached = 0;
  let agreeingArea = 0;
  yield* inBatches(faceCount, LIGHT_BATCH, (head) => {
    if (head === queued) {
      while (reached[unreached]) unreached++;
      reached[unreached] = 1;
      queue[queued++] = unreached;
    }
    const face = queue[head];
    triangle.a.fromArray(positions, 3 * indices[3 * face]);
    triangle.b.fromArray(positions, 3 * indices[3 * face + 1]);
    triangle.c.fromArray(positions, 3 * indices[3 * face + 2]);
    agreeingArea += (flipped[face] ? -1 : 1) * triangle.getArea();
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
      const twin = twins[corner];
      if (twin < 0 || reached[faceOf(twin)]) continue;
      reached[faceOf(twin)] = 1;
      flipped[faceOf(twin)] = flipped[face] ^ Number(indices[twin] === indices[corner]);
      queue[queued++] = faceOf(twin);
    }
    if (head + 1 < queued) return;
    if (agreeingArea < 0) for (let i = patchStart; i < queued; i++) flipped[queue[i]] ^= 1;
    patchStart = queued;
    agreeingArea = 0;
  });
  return flipped;
}

/** A triangle from each rim edge, run backwards, to the middle of its hole. */
function capsOver(rim: [number, number][], positions: Float32Array): Soup {
  const holes = new Groups(rim.length);
  const edgeAtVertex = new Map<number, number>();
  rim.forEach((ends, edge) => {
    for (const vertex of ends) {
      holes.join(edge, edgeAtVertex.get(vertex) ?? edge);
      edgeAtVertex.set(vertex, edge);
    }
  });
  const sums = new Float64Array(3 * rim.length);
  const counts = new Uint32Array(rim.length);
  rim.forEach(([from], edge) => {
    const hole = holes.rootOf(edge);
    counts[hole]++;
    for (let axis = 0; axis < 3; axis++) sums[3 * hole + axis] += positions[3 * from + axis];
  });
  const caps = new Float32Array(9 * rim.length);
  rim.forEach(([from, to], edge) => {
    const hole = holes.rootOf(edge);
    for (let axis = 0; axis < 3; axis++) {
      caps[9 * edge + axis] = positions[3 * to + axis];
      caps[9 * edge + 3 + axis] = positions[3 * from + axis];
      caps[9 * edge + 6 + axis] = sums[3 * hole + axis] / counts[hole];
    }
  });
  return caps;
}

function* describe(faces: Soup, caps: Soup): Work<Shell> {
  const shell: Shell = { faces, caps, box: new Box3(), area: 0, capArea: 0, volume: 0 };
  const apex = new Vector3().fromArray(faces);
  const triangle = new Triangle();
  for (const soup of [faces, caps]) {
    yield* inBatches(soup.length / 9, LIGHT_BATCH, (index) => {
      const { a, b, c } = loadTriangle(soup, index, triangle);
      shell.box.expandByPoint(a).expandByPoint(b).expandByPoint(c);
      shell[soup === faces ? 'area' : 'capArea'] += triangle.getArea();
      shell.volume += coneVolume(triangle, apex);
    });
  }
  return shell;
}
