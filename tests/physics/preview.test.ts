import { mean } from '../support/play';
import { presetValues } from '../support/scenes';
import { check, figure, lab, percent, sized } from './lab';
import { heightOf, meanHeight, radii, spreadOf } from './measures';

check('Preview equals final: slump', async (notebook) => {
  const series = [];
  for (const youngsModulus of [1e6, 1e8]) {
    const points = [];
    for (const timeStep of sized([0.25e-3, 0.5e-3, 1e-3, 2e-3], [1e-3, 4e-3])) {
      const run = await lab('slump', 0.02, { solver: { timeStep }, material: { youngsModulus } }, 11);
      points.push([1000 * timeStep, heightOf(run) / 0.08]);
    }
    series.push({ label: `E = ${youngsModulus.toExponential()} Pa`, points });
  }
  const all = series.flatMap(({ points }) => points.map(([, height]) => height));
  const range = (values: number[]) =>
    `${figure(Math.min(...values))} to ${figure(Math.max(...values))} (${percent(spreadOf(values))})`;
  notebook.note(
    'Height over radius for steps of 0.25 to 2 ms and E of 1e6 to 1e8: within 8%',
    range(all),
    spreadOf(all) <= 0.08,
  );

  const byQuality = [];
  for (const quality of ['draft', 'normal', 'final'])
    byQuality.push(heightOf(await lab('slump', 0.02, { solver: { quality } }, 11)) / 0.08);
  notebook.note('The same for Draft, Normal and Final: within 8%', range(byQuality), spreadOf(byQuality) <= 0.08);

  const scalar = [];
  for (const timeStep of sized([0.5e-3, 2e-3], [4e-3])) {
    const run = await lab('slump', 0.02, { solver: { timeStep, iterations: 3, method: 'gauss-seidel' } }, 11);
    scalar.push([1000 * timeStep, heightOf(run) / 0.08]);
  }
  notebook.control("the paper's Gauss-Seidel at the longest step, 3 iterations", scalar.at(-1)[1], all[0], 0.08);
  series.push({ label: "The paper's form, E = 1e+6 Pa", points: scalar });
  notebook.plots.push({ name: 'slump-step', x: 'Time step (ms)', y: 'Height over radius', series });
});

check('Preview equals final: snow', async (notebook) => {
  // The paper's snow is the scene's own. A step of 1 ms crushes the outer layer at once, and most of all at 1 cm.
  const cases = [
    { name: "The paper's snow", spacing: 0.04, material: {} },
    { name: "The paper's snow", spacing: 0.01, material: {} },
    { name: 'Packed snow', spacing: 0.01, material: presetValues('Packed snow') },
  ];
  for (const { name, spacing, material } of cases) {
    const radius = sized(6, 4) * spacing;
    const ball = { radius, center: [0, radius + spacing / 2, 0] };
    const impact = (timeStep: number) =>
      lab('snow-impact', spacing, { ball, material, solver: { spacing, timeStep } }, sized(16, 8));
    const [fine, coarse] = [await impact(1e-4), await impact(1e-3)];
    const subject = `${name} at a spacing of ${100 * spacing} cm, 1 ms against 0.1 ms`;
    // A small ball that shatters has too few pieces for a steady mean.
    const bound = sized(0.1, spacing > 0.01 ? 0.1 : 0.2);
    notebook.within(`${subject}, mean height (m)`, meanHeight(coarse.last), meanHeight(fine.last), bound);
    notebook.within(`${subject}, mean spread (m)`, mean(radii(coarse.last)), mean(radii(fine.last)), bound);
  }
});
