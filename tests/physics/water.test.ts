import { along, percentile, type Run } from '../support/play';
import { presetValues } from '../support/scenes';
import { eachSeed, lab } from './lab';
import { FRONT, GRAVITY, interpolate, volumeRatio } from './measures';
import { check, comparison, deviation, reading } from './notebook';

const WIDTH = 0.12;

/** Martin and Moyce 1952: the front over the width, against time in units of sqrt(a / 2g). */
const MEASURED = [
  [0.832, 1.217],
  [1.219, 1.474],
  [1.997, 2.292],
  [2.547, 2.995],
  [3.345, 4.134],
  [4.034, 4.944],
  [5.091, 6.98],
];

async function frontOf(material: Record<string, unknown>, seed?: number) {
  const { frames, fps, world } = await lab('dam-break', 0.015, { material }, { frames: 42, seed });
  return frames.map(({ positions }, index) => [
    (index / fps) * Math.sqrt((2 * GRAVITY) / WIDTH),
    (percentile(along(positions, 0), FRONT) + world.spacing / 2) / WIDTH,
  ]);
}

check('Dam break', async (notebook) => {
  const reach = {
    subject: `Position of the front at each of ${MEASURED.length} measured times`,
    bound: 0.15,
    measure: (front: number[][]) =>
      reading(Math.max(...MEASURED.map(([time, measured]) => deviation(interpolate(front, time), measured)))),
  };
  const fronts = await eachSeed((seed) => frontOf({}, seed));
  notebook.within(reach, fronts);
  notebook.control(reach, 'dry sand', await frontOf(presetValues('Dry sand')));

  const channel = { size: [WIDTH, 0.5, 0.06], center: [WIDTH / 2, 0.25, 0] };
  notebook.within(
    {
      subject: 'Volume of a column at rest for 2 s, divided by its initial volume',
      bound: 0.03,
      measure: (run: Run) => comparison(volumeRatio(run), 1),
    },
    await eachSeed((seed) => lab('dam-break', 0.015, { channel }, { frames: 200, seed })),
  );
  const series = [
    { label: 'Silt', points: fronts[0].filter((_, index) => index % 3 === 0) },
    { label: 'Martin and Moyce 1952', points: MEASURED, isReference: true },
  ];
  notebook.plots.push({ name: 'dam-break', x: 'Time, in units of √(a / 2g)', y: 'Front over width', series });
});
