import { beverlooMisfit, beverlooRate, fitMargin, LEVELS, type Outflow, unsteadiness } from './discharge';
import { eachSeed, fullOrCoarse, isFull, lab, mapInSeries } from './lab';
import { check, figure, type Notebook, percent } from './notebook';

const FPS = 24;
const [SAND, WATER] = ['drucker-prager', 'water'];

/** The count of particles left in each frame, and the volume of one. Both checks use the hourglass's runs. */
const drained = new Map<string, { counts: number[]; volume: number }>();

async function drain(
  model: string,
  spacing: number,
  hole: number,
  { frames, seed = 1 }: { frames: number; seed?: number },
) {
  const key = [model, spacing, hole, seed].join();
  if ((drained.get(key)?.counts.length ?? 0) < frames) {
    const overrides = { solver: { spacing }, material: { model }, funnel: { bottomRadius: hole / 2 } };
    const run = await lab('hopper', spacing, overrides, { frames, seed });
    drained.set(key, { counts: run.frames.map(({ ids }) => ids.length), volume: run.emission.sources[0].restVolume });
  }
  return drained.get(key);
}

function steadyFlow(spacing: number, hole: number, regressionBound: number) {
  const stages = `${LEVELS.length - 1} stages from ${percent(LEVELS[0])} to ${percent(LEVELS.at(-1))} full`;
  return {
    subject: `Flow rate divided by its mean, in ${stages}, through a hole of ${figure(100 * hole)} cm at a spacing of ${figure(100 * spacing)} cm`,
    bound: 0.1,
    measure: ({ counts }: { counts: number[] }) => unsteadiness(counts),
    regressionBound,
  };
}

check('Hourglass', async (notebook) => {
  // The hole is about seven spacings wide at both sizes.
  const [spacing, hole] = fullOrCoarse([0.01, 0.07], [0.016, 0.11]);
  const frames = fullOrCoarse(85, 37);
  const sand = await eachSeed((seed) => drain(SAND, spacing, hole, { frames, seed }));
  const water = await drain(WATER, spacing, hole, { frames });
  const steady = steadyFlow(spacing, hole, 0.13);
  notebook.within(steady, sand);
  notebook.control(steady, 'water', water);
  if (!isFull) return;
  notebook.within(steadyFlow(0.016, hole, 0.5), [await drain(SAND, 0.016, hole, { frames: 145 })]);
  const pointsOf = ({ counts }) => counts.flatMap((count, index) => (index % 4 === 0 ? [[index / FPS, count]] : []));
  const series = [
    { label: 'Dry sand', points: pointsOf(sand[0]) },
    { label: 'Water', points: pointsOf(water) },
  ];
  notebook.plots.push({ name: 'hourglass', x: 'Time (s)', y: 'Particles left', series });
});

async function beverloo(notebook: Notebook) {
  const spacing = 0.01;
  const holes = [0.05, 0.07, 0.09];
  // By the first of these frames the fill has landed and the flow has formed.
  const [from, to] = [FPS / 4, FPS / 2];
  const outflowsOf = (model: string) =>
    mapInSeries(holes, async (hole) => {
      const { counts, volume } = await drain(model, spacing, hole, { frames: to + 1 });
      return { hole, rate: ((counts[from] - counts[to]) * volume * FPS) / (to - from) };
    });
  const law = {
    subject: `Flow rate divided by the law's, through holes of ${holes.map((hole) => figure(100 * hole)).join(', ')} cm, with k fitted`,
    bound: 0.15,
    measure: (outflows: Outflow[]) => beverlooMisfit(outflows, spacing),
    regressionBound: 0.4,
  };
  const [sand, water] = await mapInSeries([SAND, WATER], outflowsOf);
  notebook.within(law, [sand]);
  notebook.control(law, 'water', water);

  const pointsOf = (outflows: Outflow[]) => outflows.map(({ hole, rate }) => [100 * hole, 1000 * rate]);
  const fitted = Array.from({ length: 13 }, (_, k) => 0.04 + 0.005 * k).map((hole) => ({
    hole,
    rate: beverlooRate(hole, fitMargin(sand)),
  }));
  const series = [
    { label: 'Dry sand', points: pointsOf(sand) },
    { label: 'Beverloo et al. 1961, k fitted', points: pointsOf(fitted), isReference: true },
    { label: 'Water', points: pointsOf(water) },
  ];
  notebook.plots.push({ name: 'beverloo', x: 'Diameter of the hole (cm)', y: 'Flow (litres a second)', series });
}

// It takes a run for each hole and material, which is so slow that only `npm run validate` runs it.
if (isFull) check("Beverloo's law", beverloo);
