import { heights, mean, type Run } from '../support/play';
import { triples } from '../support/worlds';
import { eachSeed, fullOrCoarse, lab } from './lab';
import { GRAVITY, heightOf } from './measures';
import { check, comparison, type Notebook, percent } from './notebook';

const BALL_HEIGHT = 0.1;
const [DEPTH, CONSISTENCY] = [0.1, 300];

/** `height` is the fraction of the ball's that is left, and `lift` how far it leaves the ground after landing. */
const DROPS = [
  {
    flowIndex: 0.3,
    target: 'flows to under 35% of its height, and rebounds under 1 mm',
    holds: ({ height, lift }) => height < 0.35 && lift < 1e-3,
  },
  {
    flowIndex: 1,
    target: 'slumps to 35% to 75% of its height, and rebounds under 1 mm',
    holds: ({ height, lift }) => height > 0.35 && height < 0.75 && lift < 1e-3,
  },
  { flowIndex: 3, target: 'bounces over 10 mm', holds: ({ lift }) => lift > 0.01 },
];

const rangeOf = (values: number[], format: (value: number) => string) =>
  [...new Set([Math.min(...values), Math.max(...values)].map(format))].join(' to ');

async function dropBalls(notebook: Notebook) {
  for (const { flowIndex, target, holds } of DROPS) {
    const drops = await eachSeed(async (seed) => {
      const run = await lab('goo-drop', 0.01, { material: { flowIndex } }, { frames: 20, seed });
      const lowest = run.frames.slice(3).map((frame) => Math.min(...heights(frame)));
      return { height: heightOf(run) / BALL_HEIGHT, lift: Math.max(...lowest) - run.world.spacing / 2 };
    });
    const [left, lifts] = [drops.map(({ height }) => height), drops.map(({ lift }) => lift)];
    notebook.note(
      `A dropped ball of flow index ${flowIndex} ${target}`,
      `${rangeOf(left, percent)} of its height, and rebounds ${rangeOf(lifts, (lift) => `${Math.round(1000 * lift)}`)} mm`,
      drops.every(holds),
      drops.length,
    );
  }
}

/** The closed form for a steady layer on a slope of 30°, at `y` above the bed. */
function speedAt(y: number, flowIndex: number) {
  const [pull, shearYield] = [1000 * GRAVITY * 0.5, 170 / Math.sqrt(3)];
  const sheared = DEPTH - shearYield / pull;
  const power = 1 + 1 / flowIndex;
  const rheometer = CONSISTENCY * 2 ** (-(1 + flowIndex) / 2);
  return ((pull / rheometer) ** (1 / flowIndex) / power) * (sheared ** power - Math.max(sheared - y, 0) ** power);
}

/** The mean speed down the slope between two heights, far from the layer's ends. */
function layerSpeed({ last }: Run, from: number, to: number) {
  const velocities = triples(last.velocities);
  return mean(
    triples(last.positions).flatMap(([x, y], id) =>
      Math.abs(x) < 0.06 && y > from && y < to ? velocities[id][0] : [],
    ),
  );
}

async function flowDownSlope(notebook: Notebook) {
  const series = [];
  for (const flowIndex of fullOrCoarse([1, 0.5], [1])) {
    const flow = (consistency: number, seed?: number) =>
      lab('slope', 0.0167, { material: { flowIndex, consistency } }, { frames: fullOrCoarse(8, 6), seed });
    const surfaceSpeed = {
      subject: `Surface speed (m/s) on a 30° slope at flow index ${flowIndex}`,
      bound: fullOrCoarse(0.2, 0.3),
      measure: (run: Run) =>
        comparison(layerSpeed(run, DEPTH - run.world.spacing, Infinity), speedAt(DEPTH, flowIndex)),
    };
    const runs = await eachSeed((seed) => flow(CONSISTENCY, seed));
    notebook.within(surfaceSpeed, runs);
    if (flowIndex === 1) notebook.control(surfaceSpeed, 'half the consistency', await flow(CONSISTENCY / 2));
    const levels = [0.01, 0.03, 0.05, 0.07, 0.09];
    series.push(
      { label: `h = ${flowIndex}`, points: levels.map((y) => [y, layerSpeed(runs[0], y - 0.01, y + 0.01)]) },
      {
        label: `Closed form, h = ${flowIndex}`,
        points: Array.from({ length: 21 }, (_, k) => [k / 200, speedAt(k / 200, flowIndex)]),
        isReference: true,
      },
    );
  }
  notebook.plots.push({ name: 'slope', x: 'Height above the bed (m)', y: 'Speed (m/s)', series });
}

check('Herschel-Bulkley', async (notebook) => {
  await dropBalls(notebook);
  await flowDownSlope(notebook);
});
