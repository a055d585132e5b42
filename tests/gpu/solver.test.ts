import { describe, expect, test } from 'vitest';
import { Solver } from '../../kernels/solver';
import { LATTICE_POINTS } from '../../kernels/systems/params';
import { INITIAL_NEIGHBOUR_CAPACITY, particleLimit } from '../../kernels/systems/particle-memory';
import type { SolverMethod, Triple } from '../../kernels/world';
import { openNodeGpu } from '../../main/gpu';
import { device, hasAdapter, simulate, withSolver } from '../support/gpu';
import {
  block,
  CLAY,
  collider,
  interval,
  JELLY,
  SAND,
  SPACING,
  seededRandom,
  triples,
  WATER,
  worldOf,
} from '../support/worlds';
import { probe } from './probe';
import { norm, subtract } from './twin/algebra';
import { latticeOf } from './twin/solver';

const weightless = { gravity: [0, 0, 0] as Triple };
const mixed = (method: SolverMethod = 'stress') =>
  worldOf(
    [SAND, CLAY, JELLY, WATER].map((material, k) => ({
      points: block([6, 8, 6], [0.07 * k - 0.1, 0.01 * k, -0.03], k + 1),
      material,
      velocity: () => [1 - k, 0, 0],
    })),
    { colliders: [collider('ground')], method },
  );

function cloud(count: number, width: number, centre: number[], seed: number): Triple[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => centre.map((c) => Math.fround(c + width * (random() - 0.5))) as Triple);
}

/** A list may also hold a far particle, which has no weight. */
async function neighbourCountsById(solver: Solver, points: Triple[]) {
  return (await probe(solver)).map(
    ({ id, neighbours }) => neighbours.filter((b) => norm(subtract(points[id], points[b])) < 20 * SPACING).length,
  );
}

function countNeighbours(points: Triple[]) {
  const lattice = points.map((point) => latticeOf(point, SPACING));
  return lattice.map((p) => lattice.filter((b) => b !== p && norm(subtract(p, b)) < LATTICE_POINTS).length);
}

describe.skipIf(!hasAdapter)('the solver', () => {
  test.each(['stress', 'gauss-seidel'] as const)('gives the same bytes twice by %s', async (method) => {
    const run = () =>
      withSolver(mixed(method), async (solver) => {
        await solver.advance(interval(5e-4, 40));
        return Buffer.from((await solver.snapshot()).buffers.particles);
      });
    expect((await run()).equals(await run())).toBe(true);
  });

  test('carries on from a snapshot byte for byte', async () => {
    const [halfway, unbroken] = await withSolver(mixed(), async (solver) => {
      await solver.advance(interval(5e-4, 20));
      const snapshot = await solver.snapshot();
      await solver.advance(interval(5e-4, 20));
      return [snapshot, await solver.snapshot()];
    });
    const resumed = await Solver.create(device, mixed(), halfway);
    await resumed.advance(interval(5e-4, 20));
    expect(
      Buffer.from((await resumed.snapshot()).buffers.particles).equals(Buffer.from(unbroken.buffers.particles)),
    ).toBe(true);
    resumed.destroy();
  });

  test('keeps each id on its own particle while they cross cells, wherever they are', async () => {
    const points = cloud(2500, 40, [0, 0, 0], 5);
    const velocity = ([x, y, z]: Triple) => [y, z, x];
    const frame = await simulate(worldOf([{ points, material: SAND, velocity }], weightless), 0.01, 10);
    for (const [id, position] of triples(frame.positions).entries()) {
      for (const axis of [0, 1, 2])
        expect(position[axis]).toBeCloseTo(points[id][axis] + 0.1 * velocity(points[id])[axis], 3);
    }
  });

  test('reads back in order of id, however large the ids', async () => {
    const points = cloud(3000, 40, [0, 0, 0], 6);
    const world = worldOf([{ points, material: SAND }], weightless);
    const ids = world.particles.ids.map((index) => Math.imul(index, 0x9e3779b1));
    const frame = await simulate({ ...world, particles: { ...world.particles, ids } }, 0.01, 1);
    expect(frame.ids).toEqual(ids.toSorted());
    expect(triples(frame.positions)).toEqual([...frame.ids].map((id) => points[ids.indexOf(id)]));
  });

  test('finds every neighbour of clumps scattered over kilometres', async () => {
    const points = cloud(150, 2000, [0, 0, 0], 2).flatMap((centre, k) => cloud(20, 0.05, centre, k));
    await withSolver(worldOf([{ points, material: SAND }], weightless), async (solver) => {
      await solver.advance(interval(1e-3, 1));
      expect(await neighbourCountsById(solver, points)).toEqual(countNeighbours(points));
    });
  });

  test('makes room when a neighbour list overflows, and drops no neighbour', async () => {
    const points = cloud(600, 0.06, [0, 0, 0], 3);
    const expected = countNeighbours(points);
    expect(Math.max(...expected)).toBeGreaterThan(INITIAL_NEIGHBOUR_CAPACITY);
    await withSolver(worldOf([{ points, material: SAND }], weightless), async (solver) => {
      await solver.advance(interval(1e-3, 1));
      expect(await neighbourCountsById(solver, points)).toEqual(expected);
    });
  });

  test('reports a neighbour list that cannot grow enough', async () => {
    const world = worldOf([{ points: cloud(400, 0.01, [0, 0, 0], 4), material: SAND }]);
    await expect(simulate(world, 1e-3, 1)).rejects.toThrow('a particle of sand has more than 255 neighbours');
  });

  test('reports more particles than the buffers hold, before allocating', async () => {
    const world = mixed();
    world.particles.ids = new Uint32Array(particleLimit(device) + 1);
    await expect(Solver.create(device, world)).rejects.toThrow(`more than the ${particleLimit(device)}`);
  });

  test('reports a value that is not finite, naming the material', async () => {
    const world = worldOf([
      { points: block([3, 3, 3], [1, 0, 0]), material: SAND },
      { points: block([3, 3, 3], [0, 0, 0]), material: CLAY, velocity: () => [Number.NaN, 0, 0] },
    ]);
    await expect(simulate(world, 1e-3, 3)).rejects.toThrow('clay blew up');
  });

  test('reports a lost device', async () => {
    const doomed = (await openNodeGpu())?.device as GPUDevice;
    const solver = await Solver.create(doomed, mixed());
    await expect(solver.advance(interval(5e-4, 50), () => doomed.destroy())).rejects.toThrow('the GPU was lost');
  });

  test('keeps the momentum of unlike blocks that collide', async () => {
    const world = worldOf(
      [
        { points: block([6, 6, 6], [-0.07, 0, 0]), material: CLAY, velocity: () => [2, 0, 0] },
        { points: block([6, 6, 6], [0, 0.02, 0], 2), material: JELLY },
      ],
      weightless,
    );
    const velocities = triples((await simulate(world, 5e-4, 80)).velocities);
    const meanSpeed = (from: number) => velocities.slice(from, from + 216).reduce((sum, v) => sum + v[0], 0) / 216;
    expect(meanSpeed(216)).toBeGreaterThan(0.5);
    expect((1500 * meanSpeed(0) + 1000 * meanSpeed(216)) / (1500 * 2)).toBeCloseTo(1, 4);
  });
});
