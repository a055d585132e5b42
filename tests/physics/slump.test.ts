import { heights, mean, type Run } from '../support/play';
import { eachSeed, fullOrCoarse, lab } from './lab';
import { GRAVITY, heightOf, radii } from './measures';
import { check, comparison } from './notebook';

const HEIGHT = 0.16;

/** Pashias et al. 1996: the slump as a fraction of the height. */
function slumpFraction(yieldStress: number) {
  const u = (Math.sqrt(1.5) * yieldStress) / (1500 * GRAVITY * HEIGHT);
  return 1 - u * (1 - Math.log(u));
}

/** The slump as a laboratory measures it: how far the middle of the top face sinks. */
function dropOfTop({ first, last, world }: Run) {
  const [before, after, across] = [heights(first), heights(last), radii(first)];
  const top = [...before.keys()].filter((id) => before[id] > HEIGHT - world.spacing / 2 && across[id] < 0.04);
  return mean(top.map((id) => before[id] - after[id]));
}

/** The rim sinks less than the middle, so the two differ. */
const MEASURES = [
  { name: 'Overall height lost', slumpOf: (run: Run) => HEIGHT - heightOf(run), regressionBound: 0.25 },
  { name: 'Drop of the middle of the top', slumpOf: dropOfTop },
];

const release = (yieldStress: number, { frames = 49, seed = 1 }) =>
  lab('slow-slump', 0.0125, { material: { yieldStress } }, { frames, seed });

check('Slump, released slowly', async (notebook) => {
  const series = MEASURES.map(({ name }) => ({ label: name, points: [] }));
  for (const yieldStress of fullOrCoarse([300, 450, 653], [450])) {
    const runs = await eachSeed((seed) => release(yieldStress, { seed }));
    // It comes to rest sooner.
    const stronger = yieldStress === 450 && (await release(2 * yieldStress, { frames: 37 }));
    for (const [k, { name, slumpOf, regressionBound }] of MEASURES.entries()) {
      const slump = {
        subject: `${name} at a yield stress of ${yieldStress} Pa, as a fraction of the height, with a drag of 40/s`,
        bound: fullOrCoarse(0.15, 0.25),
        measure: (run: Run) => comparison(slumpOf(run) / HEIGHT, slumpFraction(yieldStress)),
        regressionBound,
      };
      notebook.within(slump, runs);
      if (stronger) notebook.control(slump, 'a material twice as strong', stronger);
      series[k].points.push([yieldStress, slumpOf(runs[0]) / HEIGHT]);
    }
  }
  const theory = Array.from({ length: 12 }, (_, k) => [200 + 50 * k, slumpFraction(200 + 50 * k)]);
  notebook.plots.push({
    name: 'slow-slump',
    x: 'Yield stress (Pa)',
    y: 'Slump over height',
    series: [...series, { label: 'Pashias et al. 1996', points: theory, isReference: true }],
  });
});
