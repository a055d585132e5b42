import { valuesOf } from '../../core/attributes/particles';
import { STRESS } from '../../kernels/channels';
import { Solver } from '../../kernels/solver';
import type { World } from '../../kernels/world';
import { allocatedBytes } from '../gpu/memory';
import { benchmark, figure, whole } from './harness/benchmark';
import { heapOf, stepsOf } from './harness/heap';
import { device, gpu } from './harness/machine';
import { inTurns, solverSeconds, timed } from './harness/stopwatch';

const PARTICLE_STEPS = gpu?.report.software ? 1e6 : 1e8;
const SCATTER = 1000;

async function measure(world: World) {
  const count = world.particles.ids.length;
  const interval = stepsOf(Math.min(200, Math.max(3, Math.round(PARTICLE_STEPS / count))));
  const solver = await Solver.create(device, world);
  try {
    await solver.advance(stepsOf(1));
    const seconds = solverSeconds(await timed(() => solver.advance(interval)));
    const reading = await timed(() => solver.read());
    const cost = (1e9 * seconds) / count / interval.steps;
    const bytes = allocatedBytes(solver) / count;
    const row = {
      Particles: whole(count),
      'ns a particle-step': figure(cost),
      'Particle-iterations a second': figure((1e9 * interval.iterations) / cost),
      'Readback (ns a particle)': figure((1e9 * solverSeconds(reading)) / count),
      'Bytes a particle': whole(bytes),
    };
    return { cost, bytes, row, steps: interval.steps + 1, frame: reading.result };
  } finally {
    solver.destroy();
  }
}

const compared = (work: string, cost: number, baseline: string, baseCost: number, most: number) => ({
  work,
  silt: `${figure(cost)} ns a particle-step`,
  baseline: `${baseline}: ${figure(baseCost)} ns`,
  result: `${figure(cost / baseCost)} times`,
  target: `At most ${most}`,
  holds: cost <= most * baseCost,
});

benchmark('Scale', async (sheet) => {
  const runs = [await measure(heapOf(1e4)), await measure(heapOf(1e5)), await measure(heapOf(1e6))];
  const [small, , large] = runs;
  sheet.table(
    'A sliding cube of sand, with 3 iterations and a search in every step',
    runs.map(({ row }) => row),
  );
  sheet.verdict(compared('A million particles', large.cost, '10,000', small.cost, 1.3));
  sheet.verdict({
    work: 'GPU memory',
    silt: `${whole(large.bytes)} bytes a particle at a million`,
    baseline: '',
    result: `${whole(small.bytes)} bytes at 10,000`,
    target: 'At most 1,024',
    holds: runs.every(({ bytes }) => bytes <= 1024),
  });
});

benchmark('Scatter', async (sheet) => {
  const count = 1e5;
  const interval = stepsOf(gpu.report.software ? 2 : 100);
  const worlds = [heapOf(count), heapOf(count, 1000, SCATTER), heapOf(count, 1, SCATTER)];
  const solvers: Solver[] = [];
  for (const world of worlds) solvers.push(await Solver.create(device, world));
  const times = await inTurns(
    7,
    solvers.map((solver) => () => solver.advance(interval)),
  );
  for (const solver of solvers) solver.destroy();
  const [cube, clumps, grains] = times.map((time) => (1e9 * solverSeconds(time)) / count / interval.steps);
  sheet.verdict(compared('100 clumps of 1,000 over a kilometre', clumps, 'One cube', cube, 1));
  sheet.verdict(compared('100,000 single grains over a kilometre', grains, 'One cube', cube, 1));
});

benchmark('Four million particles', async (sheet) => {
  if (gpu.report.maxParticles < 4e6) sheet.skip(`this adapter holds ${whole(gpu.report.maxParticles)}.`);
  const world = heapOf(4e6);
  const { row, cost, steps, frame } = await measure(world);
  sheet.table(`${steps} steps of sliding sand`, [row]);
  // Real steps: every particle has slid, the top has fallen freely, and the ground has borne the bottom.
  const seconds = steps * stepsOf(1).dt;
  const fall = (id: number) => frame.velocities[3 * id + 1] / (world.gravity[1] * seconds);
  const slid = frame.ids.filter((id) => frame.positions[3 * id] > world.particles.positions[3 * id]).length;
  const stresses = valuesOf(frame, STRESS);
  const bottom = frame.ids.subarray(0, 1000).reduce((sum, id) => sum + Math.sign(stresses[id]), 0);
  sheet.verdict({
    work: 'Four million particles',
    silt: `${figure((cost * 4e6) / 1e9)} s a step`,
    baseline: '',
    result: `${whole(slid)} moved; the top falls at ${figure(fall(4e6 - 1))} g`,
    target: 'Takes real steps',
    holds: slid === 4e6 && bottom > 0 && Math.abs(fall(4e6 - 1) - 1) < 0.05,
  });
});
