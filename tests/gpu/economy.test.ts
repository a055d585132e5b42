/** What the solver does to save time and memory must not change what it computes. */
import { PlaneGeometry, SphereGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import { gpuBytesFor } from '../../kernels/memory';
import { Solver } from '../../kernels/solver';
import { pageSize } from '../../kernels/systems/paging';
import type { Triple, World } from '../../kernels/world';
import { openNodeGpu } from '../../main/gpu';
import { device, hasAdapter, simulate, withSolver } from '../support/gpu';
import {
  block,
  collider,
  interval,
  JELLY,
  meshCollider,
  moving,
  placed,
  SAND,
  SPACING,
  still,
  triples,
  WATER,
  worldOf,
} from '../support/worlds';
import { allocatedBytes } from './memory';
import { probe } from './probe';

const weightless = { gravity: [0, 0, 0] as Triple };
const flat = (width: number, cells: number) => new PlaneGeometry(width, width, cells, cells).rotateX(-Math.PI / 2);

function sheetOver(height: number) {
  const { attributes, index } = flat(0.2, 6).translate(0.06, height, 0.03);
  const positions = Float32Array.from(attributes.position.array);
  const pins = new Uint32Array(positions.length / 3);
  const feel = { density: 0.3, stretchStiffness: 1e3, bendStiffness: 0, friction: 0.5, drag: 0 };
  return { name: 'sheet', positions, indices: Uint32Array.from(index.array), pins, ...feel };
}

const pile = (settings: Partial<World>) =>
  worldOf(
    [SAND, JELLY, WATER].map((material, k) => ({
      points: block([5, 6, 6], [0.05 * k, 0, 0], k + 1),
      material,
      velocity: () => [1 - k, -0.2, 0],
    })),
    settings,
  );

describe.skipIf(!hasAdapter)('paging', () => {
  test.each(['stress', 'gauss-seidel'] as const)('gives the bytes of one page by %s', async (method) => {
    const slice = still(placed({ center: [0.03, 0, 0], half: [0.004, 1, 1] }));
    const fields = [
      { kind: 'kill' as const, region: [{ kind: 'box' as const, pose: slice }], feather: 0, actsOutside: false },
    ];
    const world = pile({ method, fields, colliders: [collider('ground')], cloths: [sheetOver(0.06)] });
    const cramped = (await openNodeGpu()).device;
    const { maxBufferSize, maxUniformBufferBindingSize, maxTextureDimension2D, maxComputeWorkgroupsPerDimension } =
      cramped.limits;
    const limits = {
      maxBufferSize,
      maxUniformBufferBindingSize,
      maxTextureDimension2D,
      maxComputeWorkgroupsPerDimension,
    };
    Object.defineProperty(cramped, 'limits', { value: { ...limits, maxStorageBufferBindingSize: 40_000 } });
    expect(world.particles.ids.length / pageSize(cramped)).toBeGreaterThan(2);

    const solver = await Solver.create(cramped, world);
    await solver.advance(interval(5e-4, 20));
    const frame = await solver.read();
    expect(frame).toEqual(await simulate(world, 5e-4, 20));
    expect(frame.ids.length).toBeLessThan(world.particles.ids.length);
    cramped.destroy();
  });
});

describe.skipIf(!hasAdapter)('neighbour lists that are kept over steps', () => {
  const pairAfter = (steps: number) => {
    const grains = [-1, 1].map((side) => ({
      points: [[side * 0.93 * SPACING, 0, 0]] as Triple[],
      material: SAND,
      velocity: () => [-side * 0.01 * SPACING, 0, 0],
    }));
    return withSolver(worldOf(grains, weightless), async (solver) => {
      await solver.advance(interval(1, steps));
      return (await probe(solver)).map(({ neighbours }) => neighbours);
    });
  };

  test('miss a pair that has only just come into reach, and find it before it has weight', async () => {
    expect(await pairAfter(7)).toEqual([[], []]);
    expect(await pairAfter(14)).toEqual([[1], [0]]);
  });

  test('take in a particle that is born among still ones', async () => {
    const world = worldOf([{ points: [[0, 0, 0]], material: SAND }], weightless);
    const { particles } = worldOf([{ points: [[SPACING, 0, 0]], material: SAND }]);
    const births = { ...particles, ids: Uint32Array.of(1), times: Float64Array.of(3.5e-3) };
    await withSolver(world, async (solver) => {
      await solver.advance(interval(1e-3, 4, { births }));
      expect((await probe(solver)).map(({ neighbours }) => neighbours)).toEqual([[1], [0]]);
    });
  });

  test('let go of a particle that is killed', async () => {
    const late = moving((time) => placed({ center: [time < 2.5e-3 ? 1 : 0.8 * SPACING, 0, 0], half: [0.002, 1, 1] }));
    const grains = [0, 0.8].map((x) => ({
      points: [[x * SPACING, 0, 0]] as Triple[],
      material: SAND,
      velocity: () => [x ? 0 : 0.05, 0, 0],
    }));
    const fields = [
      { kind: 'kill' as const, region: [{ kind: 'box' as const, pose: late }], feather: 0, actsOutside: false },
    ];
    const world = worldOf(grains, { ...weightless, fields });
    const [justAfter, later] = [await simulate(world, 1e-3, 4), await simulate(world, 1e-3, 40)];
    expect([...later.ids]).toEqual([0]);
    expect(later.velocities).toEqual(justAfter.velocities);
  });
});

describe.skipIf(!hasAdapter)('the search among triangles', () => {
  test('gives the same bytes before a collider moves as if it never did', async () => {
    const bowl = new SphereGeometry(0.2, 40, 40).translate(0.07, 0.18, 0.03);
    const later = moving((time) => placed({ center: [Math.max(time - 1, 0), 0, 0] }));
    const [fixed, movable] = [still(), later].map((pose) => pile({ meshColliders: [meshCollider(bowl, { pose })] }));
    expect(await simulate(movable, 5e-4, 20)).toEqual(await simulate(fixed, 5e-4, 20));
  });

  test('finds both sides of a finely cut, tilted trough', async () => {
    const trough = flat(0.2, 120);
    const { position } = trough.attributes;
    for (let v = 0; v < position.count; v++) position.setY(v, Math.abs(position.getX(v)));
    trough.rotateY(0.6);
    const world = worldOf([{ points: [[0.01, 0.03, 0]], material: SAND }], {
      meshColliders: [meshCollider(trough, { friction: 0 })],
    });
    const [[, height]] = triples((await simulate(world, 2e-3, 400)).positions);
    expect(height / SPACING).toBeCloseTo(Math.SQRT1_2, 1);
  });
});

describe.skipIf(!hasAdapter)('the estimate of GPU memory', () => {
  const heap = [{ points: block([30, 20, 20], [0, 0, 0]), material: SAND }];
  test.each<[string, World]>([
    ['particles', worldOf(heap)],
    ["the paper's method and cloth", worldOf(heap, { method: 'gauss-seidel', cloths: [sheetOver(1)] })],
    ['a mesh collider', worldOf(heap, { meshColliders: [meshCollider(flat(1, 120))] })],
  ])('is close for %s', async (_, world) => {
    const solver = await Solver.create(device, world);
    expect(gpuBytesFor(world, world.particles.ids.length) / allocatedBytes(solver)).toBeCloseTo(1, 1);
    solver.destroy();
  });
});
