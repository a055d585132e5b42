import { heightOf, radiusOf } from '../physics/measures';
import { installTaichi, solveByMpm } from './baselines/taichi';
import { benchmark, figure, percent, whole } from './harness/benchmark';
import { labPlan, solve } from './harness/solve';
import { solverSeconds, timeColumns } from './harness/stopwatch';

const RADIUS = 0.08;
/** Gives just over 20,000 particles. */
const SPACING = 0.0054;
const STIFFEST = 3.5e7;

const CASES = [
  { youngsModulus: STIFFEST, spacing: SPACING },
  { youngsModulus: 1e6, spacing: SPACING },
  { youngsModulus: 1e5, spacing: SPACING },
  // Both run-outs grow as the spacing shrinks, so a second spacing shows whether the gap between them closes.
  { youngsModulus: STIFFEST, spacing: SPACING / 1.5 },
];

for (const { youngsModulus, spacing } of CASES) {
  const setting = `E = ${youngsModulus.toExponential().replace('+', '')}, ${(1000 * spacing).toFixed(1)} mm apart`;
  benchmark(`Sand column at ${setting}`, async (sheet) => {
    if (!installTaichi()) sheet.skip('Taichi could not be installed. It needs Python 3 and PyPI.');
    const plan = await labPlan('column', { solver: { spacing }, material: { youngsModulus } });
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
    sheet.table(`${whole(plan.world.particles.ids.length)} particles, one simulated second`, [
      row('Silt, Normal quality', silt),
      row(`MLS-MPM on ${mpm.backend}, ${mpm.stepsAFrame} steps a frame (Courant number ${mpm.courant})`, mpm),
    ]);
    const speedUp = solverSeconds(mpm) / solverSeconds(silt);
    const apart = Math.abs(runOut(silt) / runOut(mpm) - 1);
    sheet.verdict({
      work: `A second of a sand column, ${setting}`,
      silt: `${figure(solverSeconds(silt))} s`,
      baseline: `Explicit MLS-MPM: ${figure(solverSeconds(mpm))} s`,
      result: `${figure(speedUp)} times as fast, run-outs ${percent(apart)} apart`,
      target: youngsModulus === STIFFEST ? 'At least 1, within 10%' : undefined,
      holds: speedUp >= 1 && apart <= 0.1,
    });
  });
}
