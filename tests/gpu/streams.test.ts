import { describe, expect, test } from 'vitest';
import { bornUntil } from '../../core/simulation/births';
import { hasAdapter } from '../support/gpu';
import { heights, play, type Run, speeds, topSpeed } from '../support/play';
import { presetValues, SceneBuilder, shotScene } from '../support/scenes';
import { PRESETS } from '../sweep/shots';

const born = ({ emission, frames, fps }: Run) => bornUntil(emission, (frames.length - 1) / fps);

function expectSteady(run: Run, limit: number) {
  expect(topSpeed(run)).toBeLessThan(limit);
  expect(run.last.ids.length).toBeGreaterThan(50);
  expect([run.last.ids.length, run.retries]).toEqual([born(run), 0]);
}

describe.skipIf(!hasAdapter)('a stream delivers its rate with no spray', () => {
  // The fall from the nozzle alone gives 2.1 m/s.
  test.each(['water-stream', 'stream-eased-on', 'stream-off-and-on', 'stream-waved', 'streams-overlap'])(
    'in %s',
    async (name) => {
      expectSteady(await play(shotScene(name)), 2.5);
    },
  );

  test.each(PRESETS)('of %s from a waved nozzle', async (preset) => {
    // Rubber and jelly whip, and everything splashes a little.
    expectSteady(
      await play(shotScene('stream-waved', { material: presetValues(preset), solver: { spacing: 0.02 } }), 12),
      3,
    );
  });

  test('from a nozzle that leaves its particles behind', async () => {
    const run = await play(shotScene('stream-swept'));
    expectSteady(run, 1.01);
    expect(run.last.ids.length / 1414).toBeCloseTo(1, 1);
    expect(Math.min(...speeds(run.last))).toBeGreaterThan(0.99);
  });

  test.each([0.05, 20])('of water at %f m/s', async (speed) => {
    const scene = shotScene('water-stream', {
      emitter: { velocity: [speed, 0, 0] },
      cylinder: { height: 0.06 },
      solver: { spacing: 0.015 },
    });
    expectSteady(await play(scene, speed > 1 ? 2 : 30), 1.3 * Math.hypot(speed, 2.1));
  });

  test('from two nozzles in the very same place', async () => {
    const twin = { center: [0, 0.2, 0] };
    const down = { velocity: [0, -0.7, 0] };
    const water = presetValues('Water');
    const scene = shotScene('streams-overlap', {
      sphere: twin,
      sphere2: twin,
      emitter: down,
      emitter2: down,
      material: water,
      material2: water,
    });
    expectSteady(await play(scene, 8), 3);
  });

  test.each(['Water', 'Dry sand', 'Mud'])('of %s from a nozzle that is buried in it', async (preset) => {
    const build = new SceneBuilder();
    build.body(build.node('box', { size: [0.2, 0.2, 0.2], center: [0, 0.1, 0] }), preset);
    const mouth = build.node('cylinder', { radius: 0.04, height: 0.02, center: [0, 0.08, 0] });
    build.body(mouth, preset, { mode: 'continuous', velocity: [0, 0.6, 0] });
    build.feed('collider', { container: true }, build.node('box', { size: [0.2, 2, 0.2], center: [0, 1, 0] }));
    build.feed('gravity');
    const run = await play(build.scene, 13);
    const streamed = run.last.ids.length - run.first.ids.length;
    expect(streamed / (streamed + run.culled)).toBeGreaterThan(0.9);
    expect(topSpeed(run)).toBeLessThan(1.5);
  });
});

describe.skipIf(!hasAdapter)('a nozzle', () => {
  test('that is turned off lets go of what is in it', async () => {
    const { frames } = await play(shotScene('stream-off-and-on', { solver: { spacing: 0.015 } }), 13);
    expect(Math.max(...heights(frames[5]))).toBeGreaterThan(0.19);
    expect(Math.max(...heights(frames[12]))).toBeLessThan(0.1);
  });

  test('in a full, sealed tank stalls and counts what it leaves out', async () => {
    const build = new SceneBuilder();
    const tank = () => build.node('box', { size: [0.12, 0.12, 0.12] });
    build.body(tank(), 'Water');
    build.body(build.node('sphere', { radius: 0.03 }), 'Water', { mode: 'continuous', velocity: [2, 0, 0] });
    build.feed('collider', { container: true }, tank());
    build.feed('gravity');
    const run = await play(build.scene, 25);
    expect(run.culled).toBeGreaterThan(born(run) / 3);
    expect(run.last.ids.length + run.culled + run.crushed).toBe(born(run));
    expect(topSpeed(run)).toBeLessThan(6);
  });
});
