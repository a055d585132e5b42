import { expect, test } from 'vitest';
import { valuesOf } from '../../core/attributes/particles';
import { STRESS } from '../../kernels/channels';
import { MATERIAL_MODELS } from '../../kernels/materials';
import { hasAdapter } from '../support/gpu';
import { percentile, play } from '../support/play';
import { SceneBuilder, withOverrides } from '../support/scenes';

const YIELD_STRESS = 200;

test.skipIf(!hasAdapter).each(MATERIAL_MODELS.filter(({ parameters }) => 'yieldStress' in parameters))(
  '$label yields at the von Mises stress that the help gives',
  async ({ parameters, presets }) => {
    const build = new SceneBuilder();
    build.body(build.node('box', { size: [0.1, 0.1, 0.1], center: [0, 0.05, 0] }), presets[0].label);
    build.feed('collider');
    build.feed('gravity');
    const material = { yieldStress: YIELD_STRESS, consistency: 0, hardening: 0 };
    const { last } = await play(withOverrides(build.scene, { material }), 3);
    const [, factor = 1] = /von Mises stress reaches (?:([\d.]+) times )?this/.exec(parameters.yieldStress.help);
    expect(percentile([...valuesOf(last, STRESS)], 0.9) / YIELD_STRESS).toBeCloseTo(Number(factor), 2);
  },
);
