/**
 * A toy cow, as awkward as a modelled character: one closed skin of quads with thin legs, horns and a tail, hollows
 * under its belly and chin, and a UV seam.
 */
// Playwright loads packages with `require`, for which three's main entry prints a warning.
import { Box3 } from 'three/src/math/Box3.js';
import { Line3 } from 'three/src/math/Line3.js';
import { Vector3 } from 'three/src/math/Vector3.js';

type Triple = [number, number, number];
type Capsule = [from: Triple, to: Triple, radius: number];

/** In metres. The cow faces +z and is mirrored in x, so one side's limbs are enough. */
const CAPSULES: Record<string, Capsule> = {
  body: [[0, 0.82, -0.3], [0, 0.84, 0.22], 0.39],
  neck: [[0, 0.95, 0.35], [0, 1.25, 0.55], 0.18],
  head: [[0, 1.32, 0.58], [0, 1.2, 0.82], 0.21],
  horn: [[0.1, 1.45, 0.55], [0.22, 1.64, 0.52], 0.055],
  ear: [[0.18, 1.36, 0.52], [0.41, 1.33, 0.48], 0.06],
  foreleg: [[0.2, 0.7, 0.3], [0.23, 0.11, 0.34], 0.11],
  hindLeg: [[0.2, 0.7, -0.38], [0.23, 0.11, -0.42], 0.11],
  tail: [[0, 1, -0.62], [0, 0.6, -0.84], 0.05],
};

const CELL = 0.05;
/**
 * The grid reaches this many cells from its centre, which is a little off the cow's so that no corner lies on the skin.
 */
const REACH = 24;
const GRID_CENTRE = new Vector3(0.013, 0.807, 0.011);

const BONES = Object.values(CAPSULES).map(([from, to, radius]) => ({
  axis: new Line3(new Vector3(...from), new Vector3(...to)),
  radius,
}));

const positionOf = (corner: Vector3) => corner.clone().multiplyScalar(CELL).add(GRID_CENTRE);

function signedDistance({ x, y, z }: Vector3) {
  const [point, nearest] = [new Vector3(Math.abs(x), y, z), new Vector3()];
  const distances = BONES.map(
    ({ axis, radius }) => axis.closestPointToPoint(point, true, nearest).distanceTo(point) - radius,
  );
  return Math.min(...distances);
}

/** Surface nets: each grid edge that crosses the skin gives a quad between the four cells around it. */
function skin() {
  const cells = new Map<string, { index: number; crossings: Vector3[] }>();
  const vertexOf = (cell: Vector3, crossing: Vector3) => {
    const key = cell.toArray().join();
    if (!cells.has(key)) cells.set(key, { index: cells.size, crossings: [] });
    cells.get(key).crossings.push(crossing);
    return cells.get(key).index;
  };
  const quads: number[][] = [];
  const units = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];
  const side = 2 * REACH;
  for (let i = 0; i < side ** 3; i++) {
    const corner = new Vector3(i % side, Math.floor(i / side) % side, Math.floor(i / side ** 2)).subScalar(REACH);
    const here = signedDistance(positionOf(corner));
    if (Math.abs(here) > CELL) continue;
    for (const [axis, along] of units.entries()) {
      const there = signedDistance(positionOf(corner.clone().add(along)));
      if (here < 0 === there < 0) continue;
      const crossing = positionOf(corner.clone().addScaledVector(along, here / (here - there)));
      const [u, v] = [units[(axis + 1) % 3], units[(axis + 2) % 3]];
      const around = [corner.clone().sub(u).sub(v), corner.clone().sub(v), corner, corner.clone().sub(u)];
      const quad = around.map((cell) => vertexOf(cell, crossing));
      quads.push(here < 0 ? quad : quad.reverse());
    }
  }
  const vertices = [...cells.values()].map(({ crossings }) =>
    crossings.reduce((sum, crossing) => sum.add(crossing), new Vector3()).divideScalar(crossings.length),
  );
  return { vertices, quads };
}

/** Wraps a cylinder around the body. A quad that straddles the seam keeps its corners together, past u = 1. */
function uvsOf(corners: Vector3[]) {
  const turns = corners.map(({ x, y }) => Math.atan2(x, y - GRID_CENTRE.y) / (2 * Math.PI) + 0.5);
  return turns.map((u, k) => [Math.max(...turns) - u > 0.5 ? u + 1 : u, corners[k].z / 2 + 0.45]);
}

/** The cow as an OBJ file, with its size in metres and its volume in cubic metres. */
export function makeCow(): { obj: string; size: number[]; volume: number } {
  const { vertices, quads } = skin();
  const faces = quads.map((quad) => quad.map((index) => vertices[index]));
  const numbers = (values: number[]) => values.map((value) => value.toFixed(6)).join(' ');
  const lines = [
    ...vertices.map((vertex) => `v ${numbers(vertex.toArray())}`),
    ...faces.flatMap(uvsOf).map((uv) => `vt ${numbers(uv)}`),
    ...quads.map((quad, face) => `f ${quad.map((index, k) => `${index + 1}/${4 * face + k + 1}`).join(' ')}`),
  ];
  const tetrahedron = (a: Vector3, b: Vector3, c: Vector3) => a.dot(b.clone().cross(c)) / 6;
  return {
    obj: `${lines.join('\n')}\n`,
    size: new Box3().setFromPoints(vertices).getSize(new Vector3()).toArray(),
    volume: faces.reduce((sum, [a, b, c, d]) => sum + tetrahedron(a, b, c) + tetrahedron(a, c, d), 0),
  };
}
