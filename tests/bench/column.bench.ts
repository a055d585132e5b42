import { heightOf, radiusOf } from '../physics/measures';
import { installTaichi, solveByMpm } from './baselines/taichi';
import { benchmark, figure, percent, whole } from './harness/benchmark';
import { labPlan, solve } from './harness/solve';
import { solverSeconds, timeColumns } from './harness/stopwatch';

const RADIUS = 0.08;
/** Gives just over 20,000 particles. */
const SPACING = 0.0054;
const STIFFEST = 3.5e7;
const SOFTEST = 1e5;

for (const youngsModulus of [STIFFEST, 1e6, SOFTEST]) {
  const stiffness = `E = ${youngsModulus.toExponential().replace('+', '')}`;
  benchmark(`Sand column at ${stiffness}`, async (sheet) => {
    if (!installTaichi()) sheet.skip('Taichi could not be installed. It needs Python 3 and PyPI.');
    const columnAt = (spacing: number) => labPlan('column', { solver: { spacing }, material: { youngsModulus } });
    const plan = await columnAt(SPACING);
    const silt = await solve(plan, plan.fps);
    const mpm = solveByMpm(plan, plan.fps, 4 * RADIUS);
    const runOut = (run) => radiusOf(run) / RADIUS - 1;
    const row = (Solver: string, run) => ({
      Solver,
      'Run-out': figure(runOut(run)),
      'Height (cm)': figure(100 * heightOf(run)),
      ...timeColumns(run),
      'Seconds a frame': figure(solverSeconds(run) / plan.fps),
    });
    // The baseline's front is thinner than a cell, so a finer run shows how much of the difference is its own.
    const finer = youngsModulus === SOFTEST ? [solveByMpm(await columnAt(SPACING / 2), plan.fps, 4 * RADIUS)] : [];
    sheet.table(`${whole(plan.world.particles.ids.length)} particles, one simulated second`, [
      row('Silt, Normal quality', silt),
      row(`MLS-MPM on ${mpm.backend}, ${mpm.stepsAFrame} steps a frame (Courant number ${mpm.courant})`, mpm),
      ...finer.map((run) => row('MLS-MPM at half the spacing', run)),
    ]);
    const speedUp = solverSeconds(mpm) / solverSeconds(silt);
    const apart = Math.abs(runOut(silt) / runOut(mpm) - 1);
    sheet.verdict({
      work: `A second of a sand column, ${stiffness}`,
      silt: `${figure(solverSeconds(silt))} s`,
      baseline: `Explicit MLS-MPM: ${figure(solverSeconds(mpm))} s`,
      result: `${figure(speedUp)} times as fast, run-outs ${percent(apart)} apart`,
      target: youngsModulus === STIFFEST ? 'At least 1, within 10%' : undefined,
      holds: speedUp >= 1 && apart <= 0.1,
    });
  });
}
