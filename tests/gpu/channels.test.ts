/** Channels live under a stable index on the GPU, while the particles are sorted, removed and emitted around them. */
import { describe, expect, test, vi } from 'vitest';
import { valuesOf } from '../../core/attributes/particles';
import { BODY, CHANNELS, type SolverChannel } from '../../kernels/channels';
import { Solver } from '../../kernels/solver';
import type { Births, Triple, World } from '../../kernels/world';
import { device, hasAdapter, simulate, storedParticles, withSolver } from '../support/gpu';
import { block, interval, placed, SAND, still, WATER, worldOf } from '../support/worlds';
import { allocatedBytes } from './memory';

vi.mock('../../kernels/channels', async (original) => {
  const channels = await original<typeof import('../../kernels/channels')>();
  (channels.CHANNELS as SolverChannel[]).push({
    name: 'path',
    label: 'Path',
    help: 'The sum of its displacements.',
    storage: 'float32',
    width: 3,
    role: 'vector',
    isUsedBy: ({ gravity }) => gravity[1] === 0,
    kernel: { path: 'channels/path', after: 'step' },
  });
  const { SHADER_FILES } = await import('../../kernels/shaders/link');
  SHADER_FILES['channels/path.wgsl'] = (await import('./path-channel.wgsl?raw')).default;
  return channels;
});

const PATH = CHANNELS.at(-1);
const DT = 1e-3;
const weightless = { gravity: [0, 0, 0] as Triple };

/** Grains too far apart to meet, each a body of its own with its own speed along x. */
function grains(firstId: number, count: number, settings: Partial<World> = {}): World {
  const points = Array.from({ length: count }, (_, k): Triple => [0, 0.05 * (firstId + k), 0]);
  const world = worldOf(
    [{ points, material: SAND, velocity: ([, y]) => [(-1) ** Math.round(20 * y) * (1 + y), 0, 0] }],
    {
      ...weightless,
      ...settings,
    },
  );
  const ids = world.particles.ids.map((k) => firstId + k);
  return { ...world, particles: { ...world.particles, ids, bodies: ids.map((id) => 1000 + id) } };
}

const birthsAt = (time: number, firstId: number, count: number): Births => ({
  ...grains(firstId, count).particles,
  times: new Float64Array(count).fill(time),
});

/** It kills the odd grains, which move towards -x. */
const region = [{ kind: 'box' as const, pose: still(placed({ center: [-1.005, 0, 0], half: [1, 9, 1] })) }];
const killing = { fields: [{ kind: 'kill' as const, region, feather: 0, actsOutside: false }] };
const frameAt = (frame: number, births?: Births) => interval(DT, 10, { start: frame * 10 * DT, births });

describe.skipIf(!hasAdapter)('channels', () => {
  test('stay with their particles, which keep their indices while others are removed and take the freed ones', async () => {
    const world = grains(0, 20, killing);
    await withSolver(world, async (solver) => {
      await solver.advance(frameAt(0));
      await solver.advance(frameAt(1, birthsAt(10 * DT, 20, 4)));
      const resumed = await Solver.create(device, world, await solver.snapshot());
      for (const each of [solver, resumed]) await each.advance(frameAt(2, birthsAt(20 * DT, 24, 30)));
      expect(await resumed.snapshot()).toEqual(await solver.snapshot());
      resumed.destroy();

      const frame = await solver.read();
      expect([...frame.ids]).toEqual(Array.from({ length: 27 }, (_, k) => 2 * k));
      expect([...valuesOf(frame, BODY)]).toEqual([...frame.ids].map((id) => 1000 + id));
      // Each started at x = 0, so a row that kept a removed particle's sum would show.
      for (const [at, sum] of valuesOf(frame, PATH).entries())
        expect(sum).toBeCloseTo(at % 3 ? 0 : frame.positions[at], 6);
      const indexOf = new Map((await storedParticles(solver)).map(({ id, index }) => [id, index]));
      expect([0, 18, 20, 22, 24].map((id) => indexOf.get(id))).toEqual([0, 18, 1, 5, 3]);
    });
  });

  test('forget the steps of a frame that blows up', async () => {
    await withSolver(grains(0, 4), async (solver) => {
      await solver.advance(frameAt(0));
      const failing = { ...frameAt(1, birthsAt(10 * DT, 4, 2)), runawaySpeed: 1.12 };
      await expect(solver.advance(failing)).rejects.toThrow('blew up');
      await solver.advance(frameAt(1));
      const frame = await solver.read();
      expect(frame.ids).toHaveLength(4);
      expect(valuesOf(frame, PATH)[0]).toBeCloseTo(20 * DT, 6);
    });
  });

  test('take no memory and have no column in a scene that does not use them', async () => {
    const bodies = [{ points: block([10, 10, 10], [0, 0, 0]), material: WATER }];
    const [without, using] = [worldOf(bodies), worldOf(bodies, weightless)];
    const names = async (world: World) => (await simulate(world, DT, 1)).attributes.map(({ name }) => name);
    const others = await names(without);
    for (const unused of ['path', 'stress', 'plasticStrain', 'body']) expect(others).not.toContain(unused);
    expect(await names(using)).toEqual([...others, 'path']);
    const bytes = (world: World) => withSolver(world, async (solver) => allocatedBytes(solver));
    // Three floats, and the copy that a failed frame goes back to.
    expect((await bytes(using)) - (await bytes(without))).toBe(1000 * 12 * 2);
  });
});
