import { describe, expect, test } from 'vitest';
import { valuesOf } from '../../core/attributes/particles';
import { MATERIAL } from '../../kernels/channels';
import { hasAdapter } from '../support/gpu';
import { along, mean, play, type Run } from '../support/play';
import { SceneBuilder, shotScene } from '../support/scenes';

const meanOf = (frame, values: number[], material: number) =>
  mean(values.filter((_, i) => valuesOf(frame, MATERIAL)[i] === material));
const displacementOf = ({ first, last }: Run, material: number) =>
  meanOf(last, along(last.positions, 0), material) - meanOf(first, along(first.positions, 0), material);

/** The fraction of a sliding block's speed that a block 2 mm beside it has taken on. */
async function speedPassedOn(preset: string, addWall: (build: SceneBuilder, sheet: string) => void) {
  const build = new SceneBuilder({ spacing: 0.01 });
  const block = (y: number) => build.node('box', { size: [0.06, 0.03, 0.06], center: [0, y, 0] });
  build.body(block(0.016), preset, { velocity: [0.5, 0, 0] });
  build.body(block(-0.016), preset);
  addWall(build, build.node('plane', { width: 0.2, depth: 0.1, center: [0, 0, 0] }));
  const { last } = await play(build.scene, 3);
  return Math.abs(meanOf(last, along(last.velocities, 0), 1)) / 0.5;
}

const WALLS = {
  'a sheet': (build, sheet) => build.feed('collider', { friction: 0 }, sheet),
  cloth: (build, sheet) => build.feed('cloth', { friction: 0 }, sheet),
};

describe.skipIf(!hasAdapter)('under 2% of a speed comes through', () => {
  test('a thin wall along which clay is pushed', async () => {
    const run = await play(shotScene('thin-wall'), 10);
    expect(displacementOf(run, 0)).toBeGreaterThan(0.11);
    expect(Math.abs(displacementOf(run, 1))).toBeLessThan(0.02 * displacementOf(run, 0));
  });

  const cases = Object.keys(WALLS).flatMap((wall) => ['Clay', 'Honey', 'Jelly'].map((preset) => [wall, preset]));
  test.each(cases)('%s, in %s', async (wall, preset) => {
    expect(await speedPassedOn(preset, WALLS[wall])).toBeLessThan(0.02);
  });

  test.each(['Clay', 'Honey', 'Jelly'])('but more with no wall, in %s', async (preset) => {
    expect(await speedPassedOn(preset, () => undefined)).toBeGreaterThan(0.04);
  });
});
