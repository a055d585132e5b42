import { mean, type Run } from '../support/play';
import { presetValues } from '../support/scenes';
import { eachSeed, fullOrCoarse, lab, mapInSeries } from './lab';
import { heightOf, meanHeight, radii, spreadOf } from './measures';
import { check, comparison, figure, percent } from './notebook';

const RADIUS = 0.08;

async function slumpedHeight(solver: Record<string, unknown>, material = {}, seed?: number) {
  return heightOf(await lab('slump', 0.02, { solver, material }, { frames: 11, seed })) / RADIUS;
}

/** Points of height against step, in milliseconds. */
const sweepSteps = (steps: number[], solver: object, material?: object) =>
  mapInSeries(steps, async (step) => [step, await slumpedHeight({ ...solver, timeStep: step / 1000 }, material)]);

const heightsOf = (points: number[][]) => points.map(([, height]) => height);

function range(heights: number[]) {
  const error = spreadOf(heights);
  return { error, text: `${figure(Math.min(...heights))} to ${figure(Math.max(...heights))} (${percent(error)})` };
}

check('Preview equals final: slump', async (notebook) => {
  const steps = fullOrCoarse([0.25, 0.5, 1, 2], [1, 4]);
  const series = await mapInSeries([1e6, 1e8], async (youngsModulus) => ({
    label: `E = ${youngsModulus.toExponential()} Pa`,
    points: await sweepSteps(steps, {}, { youngsModulus }),
  }));
  const byStep = {
    subject: `Final height divided by initial radius, for time steps of ${steps[0]} to ${steps.at(-1)} ms and Young's moduli of 1e6 and 1e8 Pa`,
    bound: 0.08,
    measure: range,
  };
  notebook.within(byStep, [heightsOf(series.flatMap(({ points }) => points))]);

  // Some of the cases are enough, since more could only widen the range.
  const fewer = fullOrCoarse([0.5, 2], steps);
  const paper = await sweepSteps(fewer, { iterations: 3, method: 'gauss-seidel' });
  notebook.control(byStep, `the paper's Gauss-Seidel at ${fewer.join(' and ')} ms, 3 iterations`, heightsOf(paper));

  notebook.within(
    { ...byStep, subject: 'Final height divided by initial radius, at Draft, Normal and Final quality' },
    await eachSeed((seed) =>
      mapInSeries(['draft', 'normal', 'final'], (quality) => slumpedHeight({ quality }, {}, seed)),
    ),
  );
  series.push({ label: "The paper's form, E = 1e+6 Pa", points: paper });
  notebook.plots.push({ name: 'slump-step', x: 'Time step (ms)', y: 'Height over radius', series });
});

const SNOW_MEASURES = {
  'mean height': ({ last }: Run) => meanHeight(last),
  'mean spread': ({ last }: Run) => mean(radii(last)),
};

check('Preview equals final: snow', async (notebook) => {
  // The paper's snow is the scene's own. A step of 1 ms crushes the outer layer at once, and most of all at 1 cm.
  const cases = [
    { name: "The paper's snow", spacing: 0.04, material: {} },
    { name: "The paper's snow", spacing: 0.01, material: {}, regressionBound: fullOrCoarse(0.2, 0.35) },
    {
      name: 'Packed snow',
      spacing: 0.01,
      material: presetValues('Packed snow'),
      regressionBound: fullOrCoarse(0.15, 0.35),
    },
  ];
  for (const { name, spacing, material, regressionBound } of cases) {
    const radius = fullOrCoarse(6, 4) * spacing;
    const ball = { radius, center: [0, radius + spacing / 2, 0] };
    const pairs = await eachSeed((seed) =>
      mapInSeries([1e-3, 1e-4], (timeStep) =>
        lab(
          'snow-impact',
          spacing,
          { ball, material, solver: { spacing, timeStep } },
          { frames: fullOrCoarse(16, 8), seed },
        ),
      ),
    );
    for (const [quantity, sizeOf] of Object.entries(SNOW_MEASURES)) {
      const agreement = {
        subject: `${name} at a spacing of ${100 * spacing} cm, with steps of 1 ms against 0.1 ms, ${quantity} (m)`,
        // A small ball that shatters has too few pieces for a steady mean.
        bound: fullOrCoarse(0.1, spacing > 0.01 ? 0.1 : 0.2),
        measure: ([coarse, fine]: Run[]) => comparison(sizeOf(coarse), sizeOf(fine)),
        isCalibrated: true,
        regressionBound,
      };
      notebook.within(agreement, pairs);
    }
  }
});
