import { type Dispatch, submit } from '../../kernels/gpu/submitter';
import { SHADER_INTEGERS } from '../../kernels/shaders/constants';
import { linkShader } from '../../kernels/shaders/link';
import { type Snapshot, Solver } from '../../kernels/solver';
import { compileStages } from '../../kernels/step/compile';
import { stepOf } from '../../kernels/step/schedule';
import type { Interval, World } from '../../kernels/world';
import { allocatedBytes } from '../gpu/memory';
import { probe } from '../gpu/probe';
import bare from './baselines/bare.wgsl?raw';
import { benchmark, figure, percent, whole } from './harness/benchmark';
import { columnOf, inFlow, PLENTY } from './harness/flow';
import { device, gpu } from './harness/machine';
import { byStage, timeBatches } from './harness/profile';
import { solverSeconds, timed } from './harness/stopwatch';
import { bytesMoved } from './harness/traffic';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const stageOf = ([{ pipeline }]: Dispatch[]) => pipeline.label;

/** The paper's breakdown is of its hourglass. */
const PAPER = { dt: 1e-4, iterations: 5, steps: 60 };

/** Gives `use` a solver whose kernels are compiled and whose lists are long enough. */
async function warmedUp<Result>(
  world: World,
  snapshot: Snapshot,
  next: Interval,
  use: (solver: Solver) => Promise<Result>,
) {
  const solver = await Solver.create(device, world, snapshot);
  try {
    await solver.advance({ ...next, steps: 2 });
    return await use(solver);
  } finally {
    solver.destroy();
  }
}

async function bareKernel(solver: Solver, scatters: boolean) {
  const stage = { kernel: 'bare', over: 'particles', settings: { SCATTERS: scatters } } as const;
  const dispatches = await compileStages([stage], solver.stageContext(), (_, settings) => linkShader(bare, settings));
  submit(device, dispatches);
  return dispatches;
}

/** Nanoseconds a particle, in each stage of a mean step and in each of the bare kernels, which run between steps. */
async function profile(solver: Solver, interval: Interval) {
  const { particles } = solver.systems;
  const { start, iteration, end } = await solver.schedule(interval);
  particles.resources.createBuffer('scattered', 16 * particles.count);
  const named = (part: string, dispatches: Dispatch[]) => byStage(dispatches).map((batch) => ({ part, batch }));
  const order = [
    ...named('before', start),
    ...Array.from({ length: interval.iterations }, () => named('iterations', iteration)).flat(),
    ...named('after', end),
    ...named('bare scatter', await bareKernel(solver, true)),
    ...named('bare gather', await bareKernel(solver, false)),
  ];
  await device.queue.onSubmittedWorkDone();
  const rows = new Map<string, { part: string; stage: string; time: number }>();
  for (let step = 0; step < interval.steps; step++) {
    const seconds = await timeBatches(
      solver,
      order.map(({ batch }) => batch),
    );
    for (const [k, { part, batch }] of order.entries()) {
      const row = rows.get(part + stageOf(batch)) ?? { part, stage: stageOf(batch), time: 0 };
      row.time += (1e9 * seconds[k]) / interval.steps / particles.count;
      rows.set(part + row.stage, row);
    }
  }
  const timeIn = (...parts: string[]) =>
    sum([...rows.values()].filter(({ part }) => parts.includes(part)).map(({ time }) => time));
  return { stages: [...rows.values()].filter(({ stage }) => stage !== 'bare'), timeIn };
}

benchmark('Time by stage', async (sheet) => {
  const plan = await columnOf(PLENTY);
  const { snapshot, next } = await inFlow(plan);
  for (const [name, interval] of Object.entries({
    'Normal quality': next,
    "the paper's settings": { ...next, ...PAPER },
  })) {
    const { stages, timeIn } = await warmedUp(plan.world, snapshot, interval, (solver) => profile(solver, interval));
    const step = timeIn('before', 'iterations', 'after');
    const settings = `${figure(1e3 * interval.dt)} ms, ${interval.iterations} iterations`;
    sheet.table(
      `${whole(plan.world.particles.ids.length)} particles of falling sand at ${name}: ${settings}`,
      stages.map(({ part, stage, time }) => ({
        Part: part,
        Stage: stage,
        'ns a particle': figure(time),
        Share: percent(time / step),
      })),
    );
    const outside = timeIn('before', 'after');
    sheet.verdict({
      work: `Outside the iterations, at ${name} (${settings})`,
      silt: `${figure(outside)} ns a particle`,
      baseline: `The whole step: ${figure(step)} ns`,
      result: percent(outside / step),
      target: 'At most 25%',
      holds: outside <= step / 4,
    });
    if (interval !== next) continue;
    const iteration = timeIn('iterations') / interval.iterations;
    const against = (baseline: string, time: number) => ({
      work: 'One iteration',
      silt: `${figure(iteration)} ns a particle`,
      baseline: `${baseline}: ${figure(time)} ns`,
      result: `${figure(iteration / time)} times`,
      holds: iteration <= 2 * time,
    });
    sheet.verdict({ ...against('A bare gather and scatter', timeIn('bare scatter')), target: 'At most 2' });
    sheet.verdict(against('Two bare gathers', 2 * timeIn('bare gather')));
  }
});

benchmark('Methods', async (sheet) => {
  const plan = await columnOf(PLENTY);
  const { snapshot, next } = await inFlow(plan);
  const interval = { ...next, steps: gpu.report.software ? 8 : next.steps };
  const count = plan.world.particles.ids.length;
  const rows = [];
  for (const method of ['stress', 'jacobi', 'gauss-seidel', 'semi-implicit'] as const) {
    const world = { ...plan.world, method };
    await warmedUp(world, snapshot, interval, async (solver) => {
      const seconds = solverSeconds(await timed(() => solver.advance(interval)));
      const schedule = await solver.schedule(interval);
      const step = stepOf(schedule, interval.iterations);
      const memory = allocatedBytes(solver) / count;
      const neighbours = sum((await probe(solver, 0)).map((particle) => particle.count)) / count;
      const [{ pipeline, workgroups }] = schedule.iteration;
      const { SWEEP_GROUP, WORKGROUP_SIZE } = SHADER_INTEGERS;
      rows.push({
        Method: method,
        'Dispatches a step': whole(step.length),
        'Threads a solving dispatch': whole(
          workgroups * (pipeline.label === 'solve/gauss_seidel' ? SWEEP_GROUP : WORKGROUP_SIZE),
        ),
        Neighbours: figure(neighbours),
        'Bytes held a particle': whole(memory),
        'Bytes moved a particle-step': figure(bytesMoved(byStage(step).map(stageOf), neighbours)),
        'Particle-iterations a second': figure((count * interval.steps * interval.iterations) / seconds),
        'Seconds a frame': figure((seconds * next.steps) / interval.steps),
      });
    });
  }
  sheet.table(
    `${whole(count)} particles of falling sand: ${next.steps} steps a frame, ${next.iterations} iterations`,
    rows,
  );
});
