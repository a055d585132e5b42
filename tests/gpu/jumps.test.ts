import { describe, expect, test } from 'vitest';
import { removeNodes, setKeys } from '../../core/scene/edits';
import { hasAdapter } from '../support/gpu';
import { along, meanVector, play, topSpeed } from '../support/play';
import { SceneBuilder, shotScene } from '../support/scenes';
import { triples } from '../support/worlds';

function jumping(build: SceneBuilder, mesh: string, to: number[], frame = 3) {
  const name = build.node('transform', {}, mesh);
  const keys = [
    [1, [0, 0, 0]],
    [frame, to],
  ].map(([at, value]) => ({ frame: at, value, ease: 'hold' }));
  build.scene = setKeys(build.scene, name, 'translate', keys);
  return name;
}

function sandpit(solver = {}) {
  const build = new SceneBuilder(solver);
  build.body(build.node('box', { size: [0.2, 0.1, 0.2], center: [0, 0.05, 0] }), 'Wet sand');
  build.feed('collider');
  build.feed('gravity');
  return build;
}

const SHAPES = {
  sphere: { radius: 0.06 },
  cone: { bottomRadius: 0.06, topRadius: 0.06, height: 0.1 },
};

describe.skipIf(!hasAdapter)('a held key', () => {
  test('leaves sand that it does not touch as it was', async () => {
    const scene = shotScene('held-key');
    const [jumped, alone] = [await play(scene), await play(removeNodes(scene, ['collider2']))];
    expect(jumped.last).toEqual(alone.last);
  });

  test.each(
    Object.keys(SHAPES).flatMap((shape) => [
      [shape, 3],
      [shape, 2.5],
    ]),
  )('takes a %s across sand at frame %f without sweeping it', async (shape, frame) => {
    const build = sandpit();
    build.feed(
      'collider',
      {},
      jumping(build, build.node(shape, { ...SHAPES[shape], center: [-0.4, 0.05, 0] }), [0.8, 0, 0], frame),
    );
    const run = await play(build.scene, 5);
    expect([run.last.ids.length, run.retries]).toEqual([run.first.ids.length, 0]);
    expect(topSpeed(run)).toBeLessThan(0.1);
  });

  test.each(Object.keys(SHAPES))('crushes what a %s lands on, and throws nothing', async (shape) => {
    const build = sandpit();
    build.feed(
      'collider',
      {},
      jumping(build, build.node(shape, { ...SHAPES[shape], center: [-0.4, 0.05, 0] }), [0.4, 0, 0]),
    );
    const run = await play(build.scene, 6);
    expect(run.crushed).toBeGreaterThan(80);
    expect(triples(run.last.positions).filter(([x, y, z]) => Math.hypot(x, y - 0.05, z) < 0.045)).toEqual([]);
    expect(topSpeed(run)).toBeLessThan(1);
  });

  test('on a pin brings the pinned material along', async () => {
    const build = new SceneBuilder();
    build.body(build.node('box', { size: [0.08, 0.08, 0.08] }), 'Clay');
    build.feed('pin', {}, jumping(build, build.node('box', { size: [0.2, 0.2, 0.2] }), [0.3, 0, 0]));
    const { first, last } = await play(build.scene, 4);
    expect(meanVector(last.positions)[0] - meanVector(first.positions)[0]).toBeCloseTo(0.3, 3);
  });

  test('on a nozzle moves the stream and flings nothing', async () => {
    const build = new SceneBuilder();
    build.body(jumping(build, build.node('sphere', { radius: 0.05 }), [1, 0, 0]), 'Water', {
      mode: 'continuous',
      velocity: [0, -1, 0],
    });
    const run = await play(build.scene, 6);
    expect(topSpeed(run)).toBeLessThan(1.2);
    expect(new Set(along(run.last.positions, 0).map((x) => Math.abs(Math.round(x))))).toEqual(new Set([0, 1]));
  });
});
