import type { SolverFrame } from '../../kernels/solver';
import { heightOf } from '../physics/measures';
import { benchmark, figure, percent, whole } from './harness/benchmark';
import { labPlan, solve } from './harness/solve';
import { solverSeconds, timeColumns } from './harness/stopwatch';

const RADIUS = 0.08;
const SPACING = 0.0125;
/** By when the slump has stopped. */
const FRAMES = 8;
const TOLERANCE = 0.05;
/** The likeliest winners go first, so that the others can be dropped early. */
const ITERATIONS = [2, 1, 3, 5, 10];
/** Steps a frame, each about a fifth more than the last. */
const LADDER = Array.from({ length: 30 }, (_, rung) => Math.round(12 * 2 ** (rung / 4)));

async function slump(settings: object, isHopeless: (height: number) => boolean = () => false) {
  const plan = await labPlan('slump', { solver: { spacing: SPACING, ...settings } });
  const heightIn = (last: SolverFrame) => heightOf({ world: plan.world, last }) / RADIUS;
  const run = await solve(plan, FRAMES, (frame) => isHopeless(heightIn(frame)));
  return { ...run, height: heightIn(run.last) };
}

/** The quickest run that is right. A shorter step is always nearer, so each count of iterations needs few runs. */
async function bestOf(method: string, isRight: (height: number) => boolean, converged: number) {
  let best: Awaited<ReturnType<typeof slump>> & { settings: string };
  for (const iterations of ITERATIONS) {
    const tryRung = async (rung: number) => {
      const timeStep = 1 / 24 / LADDER[rung];
      const run = await slump({ method, iterations, timeStep }, (height) => height < converged && !isRight(height));
      const settings = `${figure(1e3 * timeStep)} ms, ${iterations} iteration(s)`;
      console.log(
        `${method}, ${settings}: ${isRight(run.height) ? 'right' : 'wrong'} after ${figure(solverSeconds(run))} s`,
      );
      if (isRight(run.height) && (!best || solverSeconds(run) < solverSeconds(best))) best = { ...run, settings };
      return { ...run, holds: isRight(run.height) };
    };
    const first = await tryRung(0);
    let [wrong, right] = [0, first.holds ? 0 : LADDER.length];
    // Nothing above this rung could beat the best so far, so if it is wrong there is no more to try.
    const affordable =
      best &&
      LADDER.findLastIndex((steps) => (solverSeconds(first) / first.steps) * steps * FRAMES < solverSeconds(best));
    if (best && !first.holds) {
      if (affordable < 1 || !(await tryRung(affordable)).holds) continue;
      right = affordable;
    }
    while (right - wrong > 1) {
      const rung = Math.min(wrong + 4, Math.ceil((wrong + right) / 2));
      if ((await tryRung(rung)).holds) right = rung;
      else wrong = rung;
    }
  }
  return best;
}

benchmark('Slump', async (sheet) => {
  const converged = await slump({ timeStep: 2e-4, iterations: 8 });
  const errorOf = (height: number) => Math.abs(height / converged.height - 1);
  const isRight = (height: number) => errorOf(height) <= TOLERANCE;
  const silt = await slump({});
  const coloured = await bestOf('gauss-seidel', isRight, converged.height);
  const jacobi = await bestOf('jacobi', isRight, converged.height);
  const runs = {
    'Converged: the stress form at 0.2 ms, 8 iterations': converged,
    'Silt, Normal quality': silt,
    'Silt, Draft quality': await slump({ quality: 'draft' }),
    [`The paper's Gauss-Seidel at its best: ${coloured.settings}`]: coloured,
    [`The paper's Jacobi at its best: ${jacobi.settings}`]: jacobi,
  };
  sheet.table(
    `${whole(silt.last.ids.length)} particles of clay, ${FRAMES} frames`,
    Object.entries(runs).map(([Method, run]) => ({
      Method,
      'Height over radius': figure(run.height),
      Steps: whole(run.steps),
      Iterations: whole(run.iterations),
      ...timeColumns(run),
    })),
  );
  for (const [name, run] of Object.entries({ 'Gauss-Seidel': coloured, Jacobi: jacobi })) {
    const speedUp = solverSeconds(run) / solverSeconds(silt);
    sheet.verdict({
      work: 'Slump to within 5% of its height',
      silt: `${figure(solverSeconds(silt))} s, ${percent(errorOf(silt.height))} off`,
      baseline: `The paper's ${name}: ${figure(solverSeconds(run))} s`,
      result: `${figure(speedUp)} times as fast`,
      target: 'At least 5',
      holds: speedUp >= 5 && isRight(silt.height),
    });
  }
});
