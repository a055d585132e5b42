import { along, percentile } from '../support/play';
import { presetValues } from '../support/scenes';
import { check, deviation, lab, percent } from './lab';
import { FRONT, GRAVITY, interpolate, meanHeight } from './measures';

const WIDTH = 0.12;

/** Martin and Moyce 1952: the front over the width, against time in units of sqrt(a / 2g). */
const MEASURED = [[0.832, 1.217], [1.219, 1.474], [1.997, 2.292], [2.547, 2.995], [3.345, 4.134], [4.034, 4.944], [5.091, 6.98]];

async function frontOf(material: object) {
  const { frames, fps, world } = await lab('dam-break', 0.015, { material }, 42);
  return frames.map(({ positions }, index) => [
    (index / fps) * Math.sqrt((2 * GRAVITY) / WIDTH),
    (percentile(along(positions, 0), FRONT) + world.spacing / 2) / WIDTH,
  ]);
}

check('Dam break', async (notebook) => {
  const front = await frontOf({});
  const worst = Math.max(...MEASURED.map(([time, reach]) => deviation(interpolate(front, time), reach)));
  notebook.note('Front at each of 7 measured times: within 15%', `${percent(worst)} at worst`, worst <= 0.15);
  const [lastTime, lastReach] = MEASURED.at(-1);
  notebook.control('dry sand, at the last time', interpolate(await frontOf(presetValues('Dry sand')), lastTime), lastReach, 0.15);

  const channel = { size: [WIDTH, 0.5, 0.06], center: [WIDTH / 2, 0.25, 0] };
  const { first, last } = await lab('dam-break', 0.015, { channel }, 200);
  notebook.within('Volume of a column at rest for 2 s, over the start', meanHeight(last) / meanHeight(first), 1, 0.03);
  const series = [{ label: 'Silt', points: front.filter((_, index) => index % 3 === 0) }, { label: 'Martin and Moyce 1952', points: MEASURED, isReference: true }];
  notebook.plots.push({ name: 'dam-break', x: 'Time, in units of √(a / 2g)', y: 'Front over width', series });
});
