import { expect, test } from 'vitest';
import { hasAdapter } from '../support/gpu';
import { mean, play, speeds } from '../support/play';
import { SceneBuilder } from '../support/scenes';

/** The fraction of its speed that smoothing takes from a weightless ball of jelly as it spins. */
async function lossOfSpin(solver: object) {
  const speedWith = async (smoothing: number) => {
    const build = new SceneBuilder({ ...solver, smoothing });
    build.body(build.node('sphere', { radius: 0.06 }), 'Jelly', { spin: [0, 180, 0] });
    return mean(speeds((await play(build.scene, 3)).last));
  };
  return 1 - (await speedWith(0.05)) / (await speedWith(0));
}

test.skipIf(!hasAdapter)('smoothing damps as much at any step', async () => {
  const normal = await lossOfSpin({});
  expect(normal).toBeGreaterThan(0.02);
  expect((await lossOfSpin({ timeStep: 3e-4 })) / normal).toBeCloseTo(1, 1);
});
