import { mean } from '../support/play';
import { check, deviation, figure, lab, percent, sized } from './lab';
import { heightOf, meanHeight, radiusOf } from './measures';

const RADIUS = 0.08;

/** Lube et al. 2004: (R - R0) / R0 for a column `aspect` radii high. */
const lubeRunOut = (aspect: number) => (aspect < 1.7 ? 1.24 * aspect : 1.6 * Math.sqrt(aspect));

async function collapse(aspect: number, material = {}, frames = 18) {
  const cylinder = { height: aspect * RADIUS, center: [0, (aspect * RADIUS) / 2, 0] };
  const run = await lab('column', 0.016, { cylinder, material }, frames);
  return { run, runOut: radiusOf(run) / RADIUS - 1 };
}

check('Sand column', async (notebook) => {
  const series = [];
  for (const aspect of sized([1, 2], [2])) {
    const settled = 24;
    const { run, runOut } = await collapse(aspect, {}, settled + sized(73, 25));
    notebook.within(`Run-out at a = ${aspect}`, runOut, lubeRunOut(aspect), sized(0.2, 0.3));
    const drift = deviation(heightOf(run), heightOf(run, run.frames[settled]));
    notebook.note(`Height drift from 1 s to 4 s at a = ${aspect}: under 1%`, percent(drift), drift < 0.01);

    const points = [];
    for (const frictionAngle of sized([20, 30, 40, 50], [20, 50])) {
      points.push([frictionAngle, (await collapse(aspect, { frictionAngle })).runOut]);
    }
    const falls = points.every(([, value], k) => k === 0 || value < points[k - 1][1]);
    notebook.note(
      `Run-out at a = ${aspect} falls as friction rises from 20° to 50°`,
      points.map(([, value]) => figure(value)).join(', '),
      falls,
    );
    if (aspect === 2) notebook.control('friction of 50°', points.at(-1)[1], lubeRunOut(aspect), 0.2);
    const reference = [20, 50].map((angle) => [angle, lubeRunOut(aspect)]);
    series.push(
      { label: `a = ${aspect}`, points },
      { label: `Lube et al. 2004, a = ${aspect}`, points: reference, isReference: true },
    );
  }
  notebook.plots.push({ name: 'run-out', x: 'Friction angle (°)', y: 'Run-out over radius', series });
});

check('Sand volume', async (notebook) => {
  // The jar has an even section, so the sand's mean height measures its volume.
  const ratioAfter = async (solver: object, frames?: number) => {
    const { first, last } = await lab('tumbler', 0.018, { solver }, frames);
    return meanHeight(last) / meanHeight(first);
  };
  notebook.within('After three pours, over the start', await ratioAfter({}), 1, sized(0.05, 0.08));
  notebook.control(
    "one pour by the paper's Jacobi",
    await ratioAfter({ method: 'jacobi', timeStep: 2e-3, iterations: 4 }, 48),
    1,
    0.05,
  );
});

check('Hourglass', async (notebook) => {
  const window = 12;
  const { frames } = await lab('hopper', 0.016, {}, sized(97, 37));
  // The first window holds the fill's drop onto the funnel. With a fifth left, the funnel itself starts to empty.
  const counts = frames
    .filter(({ ids }, index) => index >= window && index % window === 0 && ids.length > frames[0].ids.length / 5)
    .map(({ ids }) => ids.length);
  const rates = counts.slice(1).map((count, k) => counts[k] - count);
  const worst = Math.max(...rates.map((rate) => deviation(rate, mean(rates))));
  const drained = percent(1 - counts.at(-1) / frames[0].ids.length);
  notebook.note(
    'Flow in each half second against the mean: within 10%',
    `${percent(worst)} at worst, while ${drained} drains`,
    worst <= sized(0.1, 0.2),
  );

  const water = (await lab('hopper', 0.02, { material: { model: 'water' } }, 37)).frames.map(({ ids }) => ids.length);
  notebook.control('water, late flow against early', water[30] - water[36], water[6] - water[12], 0.1);
  const left = frames.map(({ ids }, index) => [index / 24, ids.length]).filter((_, index) => index % 6 === 0);
  const series = [
    { label: 'Dry sand', points: left },
    { label: 'Water', points: water.map((count, index) => [index / 24, count]).filter((_, index) => index % 3 === 0) },
  ];
  notebook.plots.push({ name: 'hourglass', x: 'Time (s)', y: 'Particles left', series });
});
