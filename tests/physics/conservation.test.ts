import { Vector3 } from 'three';
import type { SolverFrame } from '../../kernels/solver';
import { mean, type Run } from '../support/play';
import { presetValues } from '../support/scenes';
import { triples } from '../support/worlds';
import { check, lab, percent, sized } from './lab';

function momentumOf({ world, nursery }: Run, { velocities, materials }: SolverFrame) {
  const massOf = (id: number) => world.materials[materials[id]].values.density * nursery.sources[materials[id]].restVolume;
  return triples(velocities).reduce((sum, v, id) => sum.addScaledVector(new Vector3(...v), massOf(id)), new Vector3());
}

/** The root mean square change in the distances between far pairs, over their mean. */
function distortionOf({ first, last }: Run) {
  const [before, after] = [first, last].map(({ positions }) =>
    triples(positions).map((p, id, all) => new Vector3(...p).distanceTo(new Vector3(...all[(id * 97 + 13) % all.length]))),
  );
  return Math.sqrt(mean(before.map((distance, id) => (after[id] - distance) ** 2))) / mean(before);
}

check('Conservation', async (notebook) => {
  const blocks = await lab('collision', 0.016);
  const [before, after] = [momentumOf(blocks, blocks.first), momentumOf(blocks, blocks.last)];
  const change = after.distanceTo(before) / before.length();
  notebook.note('Momentum of two colliding blocks: within 0.1%', percent(change), change <= 1e-3);

  const frames = sized(25, 13);
  const spun = distortionOf(await lab('spin', 0.015, {}, frames));
  notebook.note('An elastic block keeps its shape at two turns a second: distances within 1%', percent(spun), spun < 0.01);
  const sand = distortionOf(await lab('spin', 0.015, { material: presetValues('Dry sand') }, frames));
  notebook.note('Control, dry sand: off by more', percent(sand), sand > 0.01);
});
