import { heights, mean } from '../support/play';
import { triples } from '../support/worlds';
import { check, figure, lab, percent, sized } from './lab';
import { GRAVITY, heightOf } from './measures';

check('Herschel-Bulkley', async (notebook) => {
  const drop = async (flowIndex: number) => {
    const run = await lab('goo-drop', 0.014, { material: { flowIndex } }, 20);
    const gap = Math.max(...run.frames.slice(3).map((frame) => Math.min(...heights(frame)))) - run.world.spacing / 2;
    return { height: heightOf(run) / 0.1, gap, text: `${percent(heightOf(run) / 0.1)} of its height, and leaves the ground by ${Math.round(1000 * gap)} mm` };
  };
  const [thinning, bingham, thickening] = [await drop(0.3), await drop(1), await drop(3)];
  notebook.note('h = 0.3 flows', thinning.text, thinning.height < 0.35 && thinning.gap < 1e-3);
  notebook.note('h = 1 slumps', bingham.text, bingham.height > 0.35 && bingham.height < 0.75 && bingham.gap < 1e-3);
  notebook.note('h = 3 bounces', thickening.text, thickening.gap > 0.01);

  const series = [];
  const [depth, pull, shearYield] = [0.1, 1000 * GRAVITY * 0.5, 170 / Math.sqrt(3)];
  for (const [flowIndex, consistency] of sized([[1, 300], [0.5, 300]], [[1, 300]])) {
    const speedAt = (y: number, eta = consistency) => {
      const sheared = depth - shearYield / pull;
      const power = 1 + 1 / flowIndex;
      const rheometer = eta * 2 ** (-(1 + flowIndex) / 2);
      return ((pull / rheometer) ** (1 / flowIndex) / power) * (sheared ** power - Math.max(sheared - y, 0) ** power);
    };
    const { last, world } = await lab('slope', 0.0167, { material: { flowIndex, consistency } }, sized(8, 6));
    const velocities = triples(last.velocities);
    const middle = triples(last.positions).flatMap(([x, y], id) => (Math.abs(x) < 0.06 ? [[y, velocities[id][0]]] : []));
    const surface = mean(middle.filter(([y]) => y > depth - world.spacing).map(([, speed]) => speed));
    notebook.within(`Surface speed (m/s) on a 30° slope at h = ${flowIndex}`, surface, speedAt(depth), sized(0.2, 0.3));
    if (flowIndex === 1) notebook.control('against half the consistency', surface, speedAt(depth, consistency / 2), 0.2);
    const levels = [0.01, 0.03, 0.05, 0.07, 0.09];
    const layerSpeed = (level: number) => mean(middle.filter(([y]) => Math.abs(y - level) < 0.01).map(([, speed]) => speed));
    series.push(
      { label: `h = ${figure(flowIndex)}`, points: levels.map((level) => [level, layerSpeed(level)]) },
      { label: `Closed form, h = ${figure(flowIndex)}`, points: Array.from({ length: 21 }, (_, k) => [k / 200, speedAt(k / 200)]), isReference: true },
    );
  }
  notebook.plots.push({ name: 'slope', x: 'Height above the bed (m)', y: 'Speed (m/s)', series });
});
