import { BoxGeometry, PlaneGeometry, SphereGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import type { Triple, World } from '../../kernels/world';
import { hasAdapter, simulate } from '../support/gpu';
import {
  collider,
  meshCollider,
  moving,
  placed,
  SAND,
  SPACING,
  seededRandom,
  triples,
  worldOf,
} from '../support/worlds';

const grain = (at: Triple, velocity = [0, 0, 0]) => [{ points: [at], material: SAND, velocity: () => velocity }];
const sheet = (cells = 1) => new PlaneGeometry(2, 2, cells, cells).rotateX(-Math.PI / 2);
const weightless = { gravity: [0, 0, 0] as Triple };

describe.skipIf(!hasAdapter)('contact with primitives', () => {
  test.each([
    [0.2, 1],
    [0.2, 12],
    [0.7, 4],
  ])('on a 30° slope with friction %f and %i iterations follows Coulomb', async (friction, iterations) => {
    const [along, into] = [9.81 * Math.sin(Math.PI / 6), 9.81 * Math.cos(Math.PI / 6)];
    const world = worldOf(grain([0, SPACING / 2, 0]), {
      gravity: [along, -into, 0],
      colliders: [collider('ground', { friction })],
    });
    const { velocities } = await simulate(world, 5e-3, 40, { iterations });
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

describe.skipIf(!hasAdapter)('contact with triangles', () => {
  test.each([1, -1])('stops 200 m/s from side %i of a sheet with no thickness', async (side) => {
    const world = worldOf(grain([0, 0.3 * side, 0], [0, -200 * side, 0]), {
      meshColliders: [meshCollider(sheet(2))],
      ...weightless,
    });
    expect((await simulate(world, 5e-3, 4)).positions[1]).toBeCloseTo((side * SPACING) / 2, 5);
  });

  test('lets a particle slide over the edges of a fine mesh without tripping', async () => {
    const world = worldOf(grain([-0.5, SPACING / 2, 0.013], [3, 0, 1]), {
      meshColliders: [meshCollider(sheet(150), { friction: 0 })],
    });
    const [x, y, z] = (await simulate(world, 1e-3, 200)).velocities;
    expect(Math.hypot(x - 3, y, z - 1)).toBeLessThan(1e-3);
  });

  const rise = (time: number) => 50 * time - 0.2;
  const flat = Float32Array.from(sheet().attributes.position.array);
  const risers: Record<string, Partial<World>> = {
    'keyframed mesh': {
      meshColliders: [meshCollider(sheet(), { pose: moving((t) => placed({ center: [0, rise(t), 0] })) })],
    },
    'deforming mesh': {
      meshColliders: [
        meshCollider(sheet(), {
          positions: { at: (t) => flat.map((v, i) => (i % 3 === 1 ? rise(t) : v)), moving: true },
        }),
      ],
    },
    'keyframed box': {
      colliders: [{ ...collider('box'), pose: moving((t) => placed({ center: [0, rise(t), 0], half: [1, 1e-4, 1] })) }],
    },
  };

  test.each(Object.keys(risers))('a %s that jumps past a particle in one step takes it along', async (name) => {
    const { positions } = await simulate(worldOf(grain([0.1, 0, 0.2]), { ...risers[name], ...weightless }), 5e-3, 1);
    expect(positions[1]).toBeCloseTo(rise(5e-3) + SPACING / 2, 3);
  });

  test('a moving surface drags a particle by its friction', async () => {
    const belt = meshCollider(sheet(), { friction: 0.4, pose: moving((t) => placed({ center: [2 * t, 0, 0] })) });
    const { velocities } = await simulate(worldOf(grain([0, SPACING / 2, 0]), { meshColliders: [belt] }), 2e-3, 100);
    expect(velocities[0]).toBeCloseTo(0.4 * 9.81 * 0.2, 3);
  });

  test.each([
    [1.1, true],
    [0.9, false],
  ])('stickiness of %f times its weight holds a particle to the ceiling: %s', async (multiple, holds) => {
    const stickiness = multiple * SAND.values.density * SPACING * 9.81;
    const world = worldOf(grain([0, -SPACING / 2, 0]), { meshColliders: [meshCollider(sheet(), { stickiness })] });
    expect((await simulate(world, 2e-3, 150)).positions[1] > -SPACING).toBe(holds);
  });

  test.each([
    ['box', new BoxGeometry(1, 1, 1), (p: number[]) => Math.max(...p.map(Math.abs))],
    ['ball', new SphereGeometry(0.5, 16, 8), (p: number[]) => Math.hypot(...p)],
  ])('a spinning %s holds particles that cross it several times a step', async (_name, geometry, reach) => {
    const random = seededRandom(7);
    const points = Array.from({ length: 150 }, () => [0, 0, 0].map(() => 0.5 * (random() - 0.5)) as Triple);
    const velocity = () => [0, 0, 0].map(() => 1000 * (random() - 0.5));
    // Ends on a whole turn, so that the container is where it began.
    const pose = moving((t) => placed({ turn: [0, (2 * Math.PI * t) / 0.3, 0] }));
    const world = worldOf([{ points, material: SAND, velocity }], {
      meshColliders: [meshCollider(geometry, { pose, friction: 0 })],
    });
    const { positions } = await simulate(world, 3e-3, 100);
    expect(Math.max(...triples(positions).map(reach))).toBeLessThan(0.5);
  });
});
