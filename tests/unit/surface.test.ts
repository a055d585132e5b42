import fc from 'fast-check';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { AGE, COLOR } from '../../core/attributes/derived';
import type { ParticleSet } from '../../core/attributes/particles';
import { pointAttribute, valuesOf } from '../../core/attributes/particles';
import type { TriangleMesh } from '../../core/geometry/mesh';
import { sampleVolume } from '../../core/sampling';
import { type SurfaceOptions, surfaceOf } from '../../core/surface';
import { runToEnd } from '../../core/work';
import { MATERIAL, PLASTIC_STRAIN, STRESS } from '../../kernels/channels';
import { ball, box, bruteWinding, keepingFaces, pointsOf, signedVolume, trianglesOf } from '../support/meshes';
import { particlesAtRest } from '../support/particles';
import { seededRandom } from '../support/worlds';

const SPACING = 0.01;
const RADIUS = 6 * SPACING;
const OPTIONS: SurfaceOptions = {
  spacing: SPACING,
  restVolumes: [SPACING ** 3],
  smoothing: 3,
  voxelSize: 0.5,
  volume: 1,
};

const fill = async (mesh: TriangleMesh) => (await sampleVolume(mesh, { spacing: SPACING, seed: 1 })).positions;
const BALL = await fill(ball(RADIUS));
const BLOCK = await fill(box([0.08, 0.05, 0.06]));

function skin(positions: ArrayLike<number>, options: Partial<SurfaceOptions> = {}, more: Partial<ParticleSet> = {}) {
  return runToEnd(surfaceOf(particlesAtRest(positions, SPACING, more), { ...OPTIONS, ...options }));
}

/** The edges that are not used exactly once in each direction. */
function openEdges({ indices }: TriangleMesh): string[] {
  const uses = new Map<string, number>();
  for (const [corner, from] of indices.entries()) {
    const edge = `${from} ${indices[corner % 3 === 2 ? corner - 2 : corner + 1]}`;
    uses.set(edge, (uses.get(edge) ?? 0) + 1);
  }
  return [...uses.keys()].filter((edge) => uses.get(edge) !== 1 || uses.get(edge.split(' ').reverse().join(' ')) !== 1);
}

/** Vertices less edges plus faces: 2 for each piece with no tunnel through it. */
const eulerNumber = ({ positions, indices }: TriangleMesh) => positions.length / 3 - indices.length / 6;
const volumeRatio = (mesh: TriangleMesh, points: ArrayLike<number>) =>
  signedVolume(mesh) / ((points.length / 3) * SPACING ** 3);
const shifted = (positions: Float32Array, by: number[]) => positions.map((value, at) => value + by[at % 3]);

/** In spacings: how far some of the vertices of one mesh lie from another, at most. */
function furthest(positions: Float32Array, mesh: TriangleMesh): number {
  const [triangles, nearest] = [trianglesOf(mesh), new Vector3()];
  const distances = pointsOf(positions)
    .filter((_, index) => index % 20 === 0)
    .map((point) => {
      const near = triangles.filter(({ a }) => a.distanceToSquared(point) < 4 * SPACING ** 2);
      return Math.min(...near.map((triangle) => triangle.closestPointToPoint(point, nearest).distanceTo(point)));
    });
  return Math.max(...distances) / SPACING;
}

function lattice(counts: number[], gap: number): Float32Array {
  const random = seededRandom(5);
  const strides = [1, counts[0], counts[0] * counts[1]];
  return new Float32Array(3 * strides[2] * counts[2]).map((_, at) => {
    const place = Math.floor(Math.floor(at / 3) / strides[at % 3]) % counts[at % 3];
    return gap * SPACING * (place + 0.3 * random());
  });
}

test('scattered particles in a ball give one smooth ball, with outward unit normals', () => {
  const mesh = skin(BALL);
  const [points, normals] = [pointsOf(mesh.positions), pointsOf(mesh.normals)];
  expect([openEdges(mesh), eulerNumber(mesh)]).toEqual([[], 2]);
  expect(Math.max(...points.map((point) => Math.abs(point.length() - RADIUS))) / SPACING).toBeLessThan(0.25);
  expect(Math.max(...points.map((point, index) => point.angleTo(normals[index])))).toBeLessThan(Math.PI / 12);
  expect(Math.max(...normals.map((normal) => Math.abs(normal.length() - 1)))).toBeLessThan(1e-6);
});

describe.each([
  ['a ball', BALL, 1],
  ['a lone drop', lattice([1, 1, 1], 1), 1],
  ['a sheet one particle thick', lattice([14, 1, 14], 1), 1],
  ['a thread', lattice([1, 30, 1], 1), 1],
  ['spray', lattice([4, 4, 4], 5.1), 64],
  ['a ball far from the origin', shifted(BALL, [-300, 200, 100]), 1],
])('%s', (_, points, pieces) => {
  test.each([{}, { smoothing: 2, voxelSize: 0.3 }, { smoothing: 5, voxelSize: 0.6 }])(
    'stays whole and keeps its volume with %j',
    (options) => {
      const mesh = skin(points, options);
      expect([openEdges(mesh), eulerNumber(mesh)]).toEqual([[], 2 * pieces]);
      const centred = { ...mesh, positions: mesh.positions.map((value, at) => value - points[at % 3]) };
      expect(Math.abs(volumeRatio(centred, points) - 1)).toBeLessThan(0.02);
    },
  );
});

test('a sheet and a body in one frame each keep their own volume within 10%', () => {
  const sheet = shifted(lattice([20, 2, 20], 1), [0.2, 0, 0]);
  const mesh = skin([...BALL, ...sheet]);
  const ratioOf = (points: Float32Array, side: number) =>
    volumeRatio(
      keepingFaces(mesh, ({ a }) => side * (a.x - 0.15) > 0),
      points,
    );
  expect(Math.abs(ratioOf(BALL, -1) - 1)).toBeLessThan(0.1);
  expect(Math.abs(ratioOf(sheet, 1) - 1)).toBeLessThan(0.1);
});

test.each([0.85, 1.15])('particles at %d of their rest density still enclose their rest volume', (density) => {
  const points = BALL.map((value) => value / Math.cbrt(density));
  expect(Math.abs(volumeRatio(skin(points), points) - 1)).toBeLessThan(0.1);
});

test.each([1.2, 1.35, 1.5, 1.8, 2.2, 3])('spray %d spacings apart loses no drop, and keeps its volume', (gap) => {
  const points = lattice([5, 5, 5], gap);
  const mesh = skin(points);
  const winding = bruteWinding(mesh);
  expect(pointsOf(points).filter((point) => winding(point) < 0.5)).toEqual([]);
  expect(Math.abs(volumeRatio(mesh, points) - 1)).toBeLessThan(0.1);
});

test('a hollow ball keeps its cavity', () => {
  const shell = pointsOf(BALL).filter((point) => point.length() > 3 * SPACING);
  expect(eulerNumber(skin(shell.flatMap((point) => point.toArray())))).toBe(4);
});

test('the volume setting thickens it', () => {
  expect(volumeRatio(skin(BALL, { volume: 1.3 }), BALL)).toBeCloseTo(1.3, 2);
});

test('any cloud gives a closed mesh of finite numbers', () => {
  const cloud = fc.record({
    seed: fc.nat(),
    count: fc.integer({ min: 0, max: 150 }),
    width: fc.constantFrom(0, 2, 5, 8, 12),
    voxelSize: fc.constantFrom(0.4, 0.5, 1),
    smoothing: fc.constantFrom(2, 3),
  });
  fc.assert(
    fc.property(cloud, ({ seed, count, width, ...options }) => {
      const random = seededRandom(seed);
      const mesh = skin(
        new Float32Array(3 * count).map(() => width * SPACING * (random() - 0.5)),
        options,
      );
      expect(openEdges(mesh)).toEqual([]);
      expect([mesh.positions, mesh.normals, mesh.velocities].every((all) => all.every(Number.isFinite))).toBe(true);
    }),
    { seed: 1, numRuns: 60 },
  );
});

describe('it does not flicker', () => {
  const resting = skin(BLOCK);

  test.each([0.13, 0.25, 0.4])('as a block slides %d of a spacing across the grid', (step) => {
    const by = [1, 0.7, -0.4].map((factor) => factor * step * SPACING);
    expect(furthest(shifted(resting.positions, by), skin(shifted(BLOCK, by)))).toBeLessThan(0.1);
  });

  test('as its particles tremble', () => {
    const random = seededRandom(2);
    const trembled = BLOCK.map((value) => value + 0.1 * SPACING * (2 * random() - 1));
    expect(furthest(resting.positions, skin(trembled))).toBeLessThan(0.1);
  });

  test('when a drop appears elsewhere', () => {
    expect(furthest(resting.positions, skin([-1, -1, -1, ...BLOCK]))).toBeLessThan(0.005);
  });
});

test('vertices take the velocity, colour and quantities of the particles under them', () => {
  const points = pointsOf(BALL);
  const spin = (point: Vector3) => new Vector3(0, 10, 0).cross(point).addScalar(1);
  const bySide = <Value>(left: Value, right: Value) => points.map(({ x }) => (x < 0 ? left : right));
  const mesh = skin(
    BALL,
    { restVolumes: [SPACING ** 3, SPACING ** 3] },
    {
      velocities: Float32Array.from(points.flatMap((point) => spin(point).toArray())),
      attributes: [
        pointAttribute(COLOR, Uint8Array.from(bySide([255, 0, 10], [0, 200, 10]).flat())),
        pointAttribute(MATERIAL, Uint8Array.from(bySide(0, 1))),
        pointAttribute(AGE, Float32Array.from(bySide(1, 2))),
        pointAttribute(STRESS, Float32Array.from(bySide(3, 4))),
        pointAttribute(PLASTIC_STRAIN, Float32Array.from(bySide(5, 6))),
      ],
    },
  );
  const velocities = pointsOf(mesh.velocities);
  const found = new Set<string>();
  for (const [index, vertex] of pointsOf(mesh.positions).entries()) {
    // The particles lie about a spacing beneath the surface.
    expect(velocities[index].distanceTo(spin(vertex))).toBeLessThan(10 * 1.3 * SPACING);
    if (Math.abs(vertex.x) < 3 * SPACING) continue;
    const quantities = [MATERIAL, AGE, STRESS, PLASTIC_STRAIN].map((attribute) =>
      valuesOf(mesh, attribute)[index].toFixed(3),
    );
    found.add(
      [
        Math.sign(vertex.x),
        ...valuesOf(mesh, COLOR).subarray(3 * index, 3 * index + 3),
        ...quantities.map(Number),
      ].join(),
    );
  }
  expect([...found].sort()).toEqual(['-1,255,0,10,0,1,3,5', '1,0,200,10,1,2,4,6']);
});

test('a particle beyond the grid is refused with a remedy', () => {
  expect(() => skin([0, -1e8, 0])).toThrow('too far from the origin to mesh: remove strays with a Kill node.');
});
