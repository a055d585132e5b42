import type { Run } from '../support/play';
import { eachSeed, fullOrCoarse, lab, mapInSeries } from './lab';
import { heightOf, radiusOf, volumeRatio } from './measures';
import { check, comparison, deviation, figure, reading } from './notebook';

const RADIUS = 0.08;
const FPS = 24;
/** The front has stopped by this frame. */
const AT_REST = 18;

/** Lube et al. 2004: (R - R0) / R0 for a column `aspect` radii high. */
const lubeRunOut = (aspect: number) => (aspect < 1.7 ? 1.24 * aspect : 1.6 * Math.sqrt(aspect));
const runOutOf = (run: Run) => radiusOf(run, run.frames[AT_REST - 1]) / RADIUS - 1;

function collapse(aspect: number, material: Record<string, unknown>, { frames = AT_REST, seed = 1 } = {}) {
  const cylinder = { height: aspect * RADIUS, center: [0, (aspect * RADIUS) / 2, 0] };
  return lab('column', 0.016, { cylinder, material }, { frames, seed });
}

check('Sand column', async (notebook) => {
  const series = [];
  for (const aspect of fullOrCoarse([1, 2], [2])) {
    const seconds = fullOrCoarse(4, 2);
    // Only the first seed goes on standing, which takes most of the time.
    const runs = await eachSeed((seed) =>
      collapse(aspect, {}, { frames: seed === 1 ? seconds * FPS + 1 : AT_REST, seed }),
    );
    const runOut = {
      subject: `Run-out at aspect ratio ${aspect}`,
      bound: fullOrCoarse(0.2, 0.3),
      regressionBound: aspect === 1 ? 0.25 : undefined,
      measure: (run: Run) => comparison(runOutOf(run), lubeRunOut(aspect)),
      isCalibrated: true,
    };
    notebook.within(runOut, runs);

    const angles = fullOrCoarse([20, 30, 40, 50], [20, 50]);
    const sweep = await mapInSeries(angles, (frictionAngle) => collapse(aspect, { frictionAngle }));
    if (aspect === 2) notebook.control(runOut, `a friction angle of ${angles.at(-1)}°`, sweep.at(-1));
    const runOuts = sweep.map(runOutOf);
    notebook.note(
      `Run-out at aspect ratio ${aspect} falls as friction rises from ${angles[0]}° to ${angles.at(-1)}°`,
      runOuts.map(figure).join(', '),
      runOuts.every((value, k) => k === 0 || value < runOuts[k - 1]),
    );

    const drift = {
      subject: `Height drift from 1 s to ${seconds} s at aspect ratio ${aspect}`,
      bound: 0.01,
      measure: (run: Run) => reading(deviation(heightOf(run), heightOf(run, run.frames[FPS]))),
    };
    notebook.within(drift, [runs[0]]);
    const reference = [angles[0], angles.at(-1)].map((angle) => [angle, lubeRunOut(aspect)]);
    series.push(
      { label: `a = ${aspect}`, points: angles.map((angle, k) => [angle, runOuts[k]]) },
      { label: `Lube et al. 2004, a = ${aspect}`, points: reference, isReference: true },
    );
  }
  notebook.plots.push({ name: 'run-out', x: 'Friction angle (°)', y: 'Run-out over radius', series });
});

check('Sand volume', async (notebook) => {
  const volume = {
    subject: 'Volume after three pours, divided by the initial volume',
    bound: fullOrCoarse(0.05, 0.08),
    // The coarse jar is four particles wide, and its level varies by 5% from seed to seed.
    regressionBound: fullOrCoarse(0.08, 0.12),
    measure: (run: Run) => comparison(volumeRatio(run), 1),
    isCalibrated: true,
  };
  notebook.within(volume, await eachSeed((seed) => lab('tumbler', 0.018, {}, { seed })));
  const solver = { method: 'jacobi', timeStep: fullOrCoarse(2e-3, 4e-3), iterations: 4 };
  const paper = await lab('tumbler', 0.018, { solver });
  notebook.control(volume, `the paper's Jacobi at ${1000 * solver.timeStep} ms, 4 iterations`, paper);
});
