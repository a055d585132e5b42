import { Vector3 } from 'three';
import { valuesOf } from '../../core/attributes/particles';
import { MATERIAL } from '../../kernels/channels';
import type { SolverFrame } from '../../kernels/solver';
import { mean, type Run } from '../support/play';
import { presetValues } from '../support/scenes';
import { triples } from '../support/worlds';
import { eachSeed, fullOrCoarse, lab } from './lab';
import { check, reading } from './notebook';

function momentumOf({ world, emission }: Run, frame: SolverFrame) {
  const [velocities, materials] = [frame.velocities, valuesOf(frame, MATERIAL)];
  const massOf = (id: number) =>
    world.materials[materials[id]].values.density * emission.sources[materials[id]].restVolume;
  return triples(velocities).reduce((sum, v, id) => sum.addScaledVector(new Vector3(...v), massOf(id)), new Vector3());
}

/** The root mean square change in the distances between far pairs, over their mean. */
function distortionOf({ first, last }: Run) {
  const [before, after] = [first, last].map(({ positions }) =>
    triples(positions).map((p, id, all) =>
      new Vector3(...p).distanceTo(new Vector3(...all[(id * 97 + 13) % all.length])),
    ),
  );
  return Math.sqrt(mean(before.map((distance, id) => (after[id] - distance) ** 2))) / mean(before);
}

function momentumChange(run: Run) {
  const before = momentumOf(run, run.first);
  return reading(momentumOf(run, run.last).distanceTo(before) / before.length());
}

check('Conservation', async (notebook) => {
  notebook.within(
    { subject: 'Change in the total momentum of two colliding blocks', bound: 1e-3, measure: momentumChange },
    await eachSeed((seed) => lab('collision', 0.016, {}, { seed })),
  );

  const frames = fullOrCoarse(25, 13);
  const shape = {
    subject: `Distortion of an elastic block that spins at two turns a second for ${(frames - 1) / 24} s`,
    bound: 0.01,
    measure: (run: Run) => reading(distortionOf(run)),
  };
  notebook.within(shape, await eachSeed((seed) => lab('spin', 0.015, {}, { frames, seed })));
  notebook.control(shape, 'dry sand', await lab('spin', 0.015, { material: presetValues('Dry sand') }, { frames }));
});
