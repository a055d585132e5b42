import { describe, expect, test } from 'vitest';
import { valuesOf } from '../../core/attributes/particles';
import { definitionOf } from '../../core/nodes';
import { MATERIAL } from '../../kernels/channels';
import { hasAdapter } from '../support/gpu';
import { heights, mean, play } from '../support/play';
import { SceneBuilder, withOverrides } from '../support/scenes';
import { triples } from '../support/worlds';

const heightsOf = (frame, material: number) =>
  heights(frame).filter((_, id) => valuesOf(frame, MATERIAL)[id] === material);

describe.skipIf(!hasAdapter)('materials act on each other', () => {
  test.each([
    [300, 'floats'],
    [3000, 'sinks'],
  ])('in water, a block of density %i %s', async (density, fate) => {
    const build = new SceneBuilder();
    build.body(build.node('box', { size: [0.06, 0.06, 0.06], center: [0, 0.09, 0] }), 'Clay');
    build.body(build.node('box', { size: [0.14, 0.18, 0.14], center: [0, 0.09, 0] }), 'Water');
    build.feed(
      'collider',
      { container: true, friction: 0 },
      build.node('box', { size: [0.14, 1, 0.14], center: [0, 0.5, 0] }),
    );
    build.feed('gravity');
    const { last } = await play(withOverrides(build.scene, { material: { density, yieldStress: 1500 } }), 14);
    const moved = mean(heightsOf(last, 0)) - 0.09;
    expect(fate === 'floats' ? moved : -moved).toBeGreaterThan(0.03);
  });

  test.each(['Foam', 'Powder snow', 'Water'])('aluminium lands on %s without a blow-up', async (preset) => {
    const build = new SceneBuilder();
    build.body(build.node('box', { size: [0.12, 0.08, 0.12], center: [0, 0.04, 0] }), preset);
    build.body(build.node('sphere', { radius: 0.04, center: [0, 0.13, 0] }), 'Aluminium');
    build.feed('collider');
    build.feed('gravity');
    const { frames, last, retries } = await play(build.scene, 6);
    expect(retries).toBe(0);
    expect(mean(heightsOf(last, 0))).toBeLessThan(0.039);
    expect(
      Math.max(...frames.flatMap(({ velocities }) => triples(velocities).map((v) => Math.hypot(...v)))),
    ).toBeLessThan(4);
  });

  test('a metal ball loses energy at every bounce', async () => {
    const build = new SceneBuilder({ spacing: 0.036 });
    build.body(build.node('sphere', { radius: 0.15, center: [0, 0.25, 0] }), 'Aluminium');
    build.feed('collider');
    build.feed('gravity');
    const { frames } = await play(build.scene, 16);
    const energies = frames.map(
      (frame) => 9.81 * mean(heights(frame)) + mean(triples(frame.velocities).map((v) => Math.hypot(...v) ** 2)) / 2,
    );
    for (const energy of energies) expect(energy).toBeLessThanOrEqual(energies[0]);
    expect(energies[15]).toBeLessThan(energies[0] - 0.2);
  });

  test('every model lands on cloth in one solve, and weighs it down', async () => {
    const build = new SceneBuilder({ spacing: 0.03 });
    const presets = definitionOf('material').presets.filter(({ label }) => label !== 'Rubber');
    for (const [k, { label }] of presets.entries()) {
      const center = [0.08 * (k % 4) - 0.12, 0.05, 0.08 * Math.floor(k / 4) - 0.12];
      build.body(build.node('box', { size: [0.07, 0.07, 0.07], center }), label);
    }
    build.feed('cloth', {}, build.node('plane', { width: 0.7, depth: 0.7, center: [0, 0, 0] }));
    build.feed(
      'pin',
      {},
      build.node(
        'merge',
        {},
        ...[-0.35, 0.35].map((x) => build.node('box', { size: [0.02, 0.02, 1], center: [x, 0, 0] })),
      ),
    );
    build.feed('gravity');
    const { last, retries } = await play(build.scene, 6);
    expect(retries).toBe(0);
    expect(Math.min(...heights(last.cloth))).toBeLessThan(-0.04);
    expect(Math.min(...heights(last))).toBeGreaterThan(Math.min(...heights(last.cloth)));
  });
});
