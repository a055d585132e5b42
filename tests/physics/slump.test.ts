import { check, lab, sized } from './lab';
import { GRAVITY, heightOf } from './measures';

const HEIGHT = 0.16;

/** Pashias et al. 1996: the slump as a share of the height. */
function slumpShare(yieldStress: number) {
  const u = (Math.sqrt(1.5) * yieldStress) / (1500 * GRAVITY * HEIGHT);
  return 1 - u * (1 - Math.log(u));
}

check('Slump, released slowly', async (notebook) => {
  const points = [];
  for (const yieldStress of sized([300, 450, 653], [450])) {
    const run = await lab('slow-slump', 0.018, { material: { yieldStress } });
    points.push([yieldStress, 1 - heightOf(run) / HEIGHT]);
    notebook.within(`Slump over height at ${yieldStress} Pa`, points.at(-1)[1], slumpShare(yieldStress), 0.15);
  }
  notebook.control('the last against a material half as strong', points.at(-1)[1], slumpShare(points.at(-1)[0] / 2), 0.15);
  const theory = Array.from({ length: 12 }, (_, k) => [200 + 50 * k, slumpShare(200 + 50 * k)]);
  const series = [{ label: 'Silt', points }, { label: 'Pashias et al. 1996', points: theory, isReference: true }];
  notebook.plots.push({ name: 'slow-slump', x: 'Yield stress (Pa)', y: 'Slump over height', series });
});
