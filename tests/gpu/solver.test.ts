import { describe, expect, test } from 'vitest';
import { INITIAL_NEIGHBOUR_CAPACITY, particleLimit, readBuffer } from '../../kernels/buffers';
import { Solver } from '../../kernels/solver';
import type { Triple } from '../../kernels/world';
import { openNodeGpu } from '../../main/gpu';
import { device, hasAdapter, simulate, withSolver } from '../support/gpu';
import { block, CLAY, collider, JELLY, SAND, SPACING, seededRandom, triples, worldOf } from '../support/worlds';

const weightless = { gravity: [0, 0, 0] as Triple };
const mixed = () =>
  worldOf(
    [SAND, CLAY, JELLY].map((material, k) => ({
      points: block([6, 8, 6], [0.07 * k - 0.1, 0.01 * k, -0.03], k + 1),
      material,
      velocity: () => [1 - k, 0, 0],
    })),
    { colliders: [collider('ground')] },
  );

function cloud(count: number, width: number, centre: number[], seed: number): Triple[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => centre.map((c) => Math.fround(c + width * (random() - 0.5))) as Triple);
}

async function neighbourCountsById(solver: Solver, count: number) {
  const slots = new Uint32Array((await solver.snapshot()).buffer);
  const lists = new Uint32Array(await readBuffer(device, solver.buffers.neighbours));
  const counts = new Array(count);
  for (let slot = 0; slot < count; slot++) counts[slots[16 * slot + 3]] = lists[slot];
  return counts;
}

const countNeighbours = (points: Triple[]) =>
  points.map(
    (p) => points.filter((b) => b !== p && Math.hypot(p[0] - b[0], p[1] - b[1], p[2] - b[2]) < 2 * SPACING).length,
  );

describe.skipIf(!hasAdapter)('the solver', () => {
  test('gives the same bytes twice', async () => {
    const run = () =>
      withSolver(mixed(), async (solver) => {
        await solver.advance(5e-4, 60);
        return Buffer.from(await solver.snapshot());
      });
    expect((await run()).equals(await run())).toBe(true);
  });

  test('carries on from a snapshot byte for byte', async () => {
    const [halfway, unbroken] = await withSolver(mixed(), async (solver) => {
      await solver.advance(5e-4, 20);
      const snapshot = await solver.snapshot();
      await solver.advance(5e-4, 20);
      return [snapshot, await solver.snapshot()];
    });
    const resumed = await Solver.create(device, mixed(), halfway);
    await resumed.advance(5e-4, 20);
    expect(Buffer.from(await resumed.snapshot()).equals(unbroken)).toBe(true);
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

  test('finds every neighbour of clumps scattered over kilometres', async () => {
    const points = cloud(150, 2000, [0, 0, 0], 2).flatMap((centre, k) => cloud(20, 0.05, centre, k));
    await withSolver(worldOf([{ points, material: SAND }], weightless), async (solver) => {
      await solver.advance(1e-3, 1);
      expect(await neighbourCountsById(solver, points.length)).toEqual(countNeighbours(points));
    });
  });

  test('makes room when a neighbour list overflows, and drops no neighbour', async () => {
    const points = cloud(600, 0.06, [0, 0, 0], 3);
    const expected = countNeighbours(points);
    expect(Math.max(...expected)).toBeGreaterThan(INITIAL_NEIGHBOUR_CAPACITY);
    await withSolver(worldOf([{ points, material: SAND }], weightless), async (solver) => {
      await solver.advance(1e-3, 1);
      expect(await neighbourCountsById(solver, points.length)).toEqual(expected);
    });
  });

  test('reports a neighbour list that cannot grow enough', async () => {
    const world = worldOf([{ points: cloud(400, 0.01, [0, 0, 0], 4), material: SAND }]);
    await expect(simulate(world, 1e-3, 1)).rejects.toThrow(
      'a particle has 399 neighbours and its list holds at most 255',
    );
  });

  test('reports more particles than the buffers hold, before allocating', async () => {
    const world = mixed();
    world.particles.materials = new Uint32Array(particleLimit(device) + 1);
    await expect(Solver.create(device, world)).rejects.toThrow(`more than the ${particleLimit(device)}`);
  });

  test('reports a value that is not finite, naming the material', async () => {
    const world = worldOf([
      { points: block([3, 3, 3], [1, 0, 0]), material: SAND },
      { points: block([3, 3, 3], [0, 0, 0]), material: CLAY, velocity: () => [Number.NaN, 0, 0] },
    ]);
    await expect(simulate(world, 1e-3, 3)).rejects.toThrow('the von-mises material blew up');
  });

  test('reports a lost device', async () => {
    const doomed = (await openNodeGpu())?.device as GPUDevice;
    const solver = await Solver.create(doomed, mixed());
    await expect(solver.advance(5e-4, 50, () => doomed.destroy())).rejects.toThrow('the GPU was lost');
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

describe.skipIf(!hasAdapter)('contact', () => {
  const grain = (at: Triple, velocity = [0, 0, 0]) => [{ points: [at], material: SAND, velocity: () => velocity }];

  test.each([
    [0.2, 1],
    [0.2, 12],
    [0.7, 4],
  ])('on a 30° slope with friction %f and %i iterations follows Coulomb', async (friction, iterations) => {
    const [along, into] = [9.81 * Math.sin(Math.PI / 6), 9.81 * Math.cos(Math.PI / 6)];
    const world = worldOf(grain([0, SPACING / 2, 0]), {
      gravity: [along, -into, 0],
      colliders: [collider('ground', { friction })],
      iterations,
    });
    const { velocities } = await simulate(world, 5e-3, 40);
    expect(velocities[0]).toBeCloseTo(0.2 * Math.max(0, along - friction * into), 4);
  });

  test.each(['box', 'sphere', 'cylinder'] as const)('stops 200 m/s at a %s a millimetre thick', async (shape) => {
    const world = worldOf(grain([0.01, 0.3, 0.02], [0, -200, 0]), {
      colliders: [collider(shape, { half: [0.5, 0.0005, 0.3] })],
    });
    const { positions } = await simulate(world, 5e-3, 4);
    expect(positions[1]).toBeCloseTo(0.0005 + SPACING / 2, 3);
  });

  test('holds against more colliders than take part in the iterations', async () => {
    const walls = [0.1, 0.11, 0.12, 0.13].map((z) => collider('box', { center: [0, 0, -z], half: [1, 1, 0.01] }));
    const world = worldOf(grain([0, 0.5, 0], [0, -300, 0]), { colliders: [...walls, collider('ground')] });
    expect((await simulate(world, 5e-3, 1)).positions[1]).toBeCloseTo(SPACING / 2, 5);
  });
});
