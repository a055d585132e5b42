import { describe, expect, test } from 'vitest';
import { Stepper } from '../../core/bake/stepper';
import { device, hasAdapter } from '../support/gpu';
import { heights, play, topSpeed } from '../support/play';
import { presetValues, SceneBuilder, shotScene } from '../support/scenes';
import { triples } from '../support/worlds';
import { PRESETS } from '../sweep/shots';

const underSole = ({ positions }) => triples(positions).filter(([x, , z]) => Math.abs(x) < 0.06 && Math.abs(z) < 0.03);
const coarseStep = (preset: string, solver = {}) =>
  shotScene('footstep', { material: presetValues(preset), solver: { spacing: 0.02, ...solver } });

describe.skipIf(!hasAdapter)('a foot that goes down to the ground', () => {
  test('leaves a print in snow, and throws none', async () => {
    const run = await play(shotScene('footstep'));
    const { first, last, crushed } = run;
    expect(topSpeed(run)).toBeLessThan(3);
    expect(underSole(last).length).toBeLessThan(0.1 * underSole(first).length);
    expect(triples(last.positions).filter(([x, , z]) => Math.hypot(x, z) > 0.2).length).toBeLessThan(
      0.01 * last.ids.length,
    );
    // No more than the sole covered.
    expect(crushed).toBeLessThan((0.14 * 0.08 * 0.04) / 0.01 ** 3);
    expect(last.ids.length + crushed).toBe(first.ids.length);
  });

  // What is left springs back, or shatters, at its own speed.
  test.each(PRESETS.filter((preset) => !['Jelly', 'Rubber', 'Aluminium', 'Brittle candy'].includes(preset)))(
    'throws no %s',
    async (preset) => {
      const run = await play(coarseStep(preset), 12);
      expect(topSpeed(run)).toBeLessThan(3);
      expect(Math.min(...run.frames.flatMap(heights))).toBeGreaterThan(0);
      expect(underSole(run.last)).toEqual([]);
    },
  );

  test.each(['Dry sand', 'Mud'])('pushes most of the %s aside', async (preset) => {
    const { crushed } = await play(coarseStep(preset, { spacing: 0.01 }), 11);
    expect(crushed).toBeLessThan((0.35 * (0.14 * 0.08 * 0.04)) / 0.01 ** 3);
  });

  test('keeps every particle if asked, and frees them once it has lifted', async () => {
    const run = await play(coarseStep('Powder snow', { crushedParticles: 'keep' }));
    for (const { ids } of run.frames) expect(ids).toEqual(run.first.ids);
    expect([run.crushed, run.culled]).toEqual([0, 0]);
    expect(topSpeed(run)).toBeLessThan(3);
    const [pressed, freed] = [run.frames[12], run.last].map((frame) => underSole(frame).map(([, y]) => y));
    expect(pressed.length).toBeGreaterThan(10);
    // They were flat on the ground, and are back at their radius.
    expect(Math.max(...pressed)).toBeLessThan(0.007);
    expect(freed.filter((y) => y > 0.007).length).toBeGreaterThan(5);
  });

  test.each(['remove', 'keep'])(
    'resumes byte for byte in mid-step, far away and set to %s',
    async (crushedParticles) => {
      const far = {
        box: { center: [700, 0.02, 0] },
        box2: { center: [700, 0.1, 0] },
        solver: { spacing: 0.02, crushedParticles },
      };
      const { simulation, last, crushed } = await play(shotScene('footstep', far), 20);
      const before = await Stepper.create(device, simulation.plan);
      while (before.index < 10) await before.next();
      const after = await Stepper.create(device, simulation.plan, await before.checkpoint());
      while (after.index < 19) await after.next();
      expect([after.frame, after.crushed]).toEqual([last, crushed]);
      for (const stepper of [before, after]) stepper.destroy();
    },
  );
});

describe.skipIf(!hasAdapter)('a piston in a sealed cylinder', () => {
  test.each(['Water', 'Dry sand', 'Clay', 'Powder snow', 'Jelly'])(
    'removes only the %s that has no room',
    async (preset) => {
      const build = new SceneBuilder();
      build.body(build.node('box', { size: [0.12, 0.16, 0.12], center: [0, 0.08, 0] }), preset);
      build.feed('collider', { container: true }, build.node('box', { size: [0.12, 1, 0.12], center: [0, 0.5, 0] }));
      const piston = build.node('box', { size: [0.3, 0.1, 0.3], center: [0, 0.21, 0] });
      build.feed(
        'collider',
        {},
        build.animate(piston, 'translate', { 1: [0, 0, 0], 9: [0, -0.12, 0], 11: [0, -0.12, 0], 15: [0, 0, 0] }),
      );
      build.feed('gravity');
      const run = await play(build.scene, 15);
      const { first, last, crushed } = run;
      // A quarter of the room is left.
      expect(last.ids.length / first.ids.length).toBeGreaterThan(0.24);
      // Jelly takes a fourfold squeeze and springs back.
      if (preset !== 'Jelly') expect(last.ids.length / first.ids.length).toBeLessThan(0.6);
      expect(last.ids.length + crushed).toBe(first.ids.length);
      expect(Math.max(...heights(run.frames[10]))).toBeLessThan(0.04);
      // A fall through the material's height, and the piston's speed, account for 2.1 m/s.
      expect(topSpeed(run)).toBeLessThan(preset === 'Jelly' ? 8 : 4.2);
    },
  );
});

describe.skipIf(!hasAdapter)('cloth between two pads', () => {
  const slip = async (friction: number) => {
    const pad = { friction };
    const { first, last } = await play(
      shotScene('pinched-cloth', { collider: pad, collider2: pad, cloth: { edgeLength: 5 } }),
      11,
    );
    return Math.max(...heights(first.cloth)) - Math.max(...heights(last.cloth));
  };
  test('holds', async () => expect(await slip(1)).toBeLessThan(0.001));
  test('slips if they have no friction', async () => expect(await slip(0)).toBeGreaterThan(0.004));
});
