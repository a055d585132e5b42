import { describe, expect, test } from 'vitest';
import { ProgressMeter } from '../../core/bake/progress';
import { boundsOf } from '../../core/geometry/mesh';
import { meshAt } from '../../core/geometry/shape';
import { measureVolume } from '../../core/sampling';
import { renameNode, setKeys, setTimeline } from '../../core/scene/edits';
import { speedBoundsOf } from '../../core/simulation/speed-bounds';
import { substepsForFrame } from '../../core/simulation/time-step';
import { evaluate, presetValues, SceneBuilder, simulationFor, withOverrides } from '../support/scenes';
import { triples } from '../support/worlds';

function scene() {
  const build = new SceneBuilder({ spacing: 0.05 });
  build.body(build.node('box'));
  build.feed('collider', {}, build.node('wave', {}, build.node('plane', { center: [0, -1, 0] })));
  build.feed(
    'collider',
    {},
    build.animate(build.node('sphere', { center: [2, 0, 0] }), 'translate', { 1: [0, 0, 0], 25: [1, 0, 0] }),
  );
  build.feed('cloth', {}, build.node('bowl'));
  build.feed('gravity');
  build.feed('wind');
  return build.scene;
}

const massOf = ({ plan: { world } }) => world.particles.restVolumes.reduce((sum, volume) => sum + volume * 1600, 0);
const outputOf = async (build: SceneBuilder, name: string) => (await evaluate(build.scene)).results.get(name);

describe("a bake's key", () => {
  const keyOf = async (edited) => (await simulationFor(edited)).key;

  test('ignores names, colours and the end of the range', async () => {
    const same = withOverrides(scene(), {
      material: { color: '#000000', yieldStress: 1 },
      cloth: { color: '#000000' },
    });
    expect(
      await keyOf(setTimeline(renameNode(renameNode(same, 'material', 'x'), 'cloth', 'y'), { endFrame: 500 })),
    ).toBe(await keyOf(scene()));
  });

  test('ignores hidden parameters, beside keyed ones or keyed themselves', async () => {
    const ramp = (from: number, to: number) =>
      [from, to].map((value, k) => ({ frame: 1 + 9 * k, value, ease: 'linear' }));
    const keyed = setKeys(
      setKeys(scene(), 'material', 'frictionAngle', ramp(20, 40)),
      'collider',
      'friction',
      ramp(0, 1),
    );
    const hidden = { material: { yieldStress: 1 }, collider: { groundHeight: 3 } };
    expect(await keyOf(withOverrides(keyed, hidden))).toBe(await keyOf(keyed));
    expect(await keyOf(setKeys(scene(), 'material', 'yieldStress', ramp(1, 2)))).toBe(await keyOf(scene()));
    expect(await keyOf(withOverrides(keyed, { material: { cohesion: 77 } }))).not.toBe(await keyOf(keyed));
  });

  test('changes with everything that the frames depend on', async () => {
    const key = { frame: 30, value: [1, 0, 0], ease: 'linear' };
    const edits = [
      { box: { center: [0, 0.3, 0] } },
      { sample: { seed: 2 } },
      { material: { frictionAngle: 20 } },
      { emitter: { velocity: [1, 0, 0] } },
      { emitter: { startFrame: 5 } },
      { collider: { stickiness: 5 } },
      { wave: { frequency: 2 } },
      { sphere: { radius: 0.3 } },
      { cloth: { bendStiffness: 1 } },
      { gravity: { acceleration: [0, -1, 0] } },
      { wind: { drag: 1 } },
      { solver: { quality: 'final' } },
      { solver: { method: 'jacobi' } },
      { solver: { timeStep: 1e-3 } },
      { solver: { iterations: 7 } },
    ].map((overrides) => withOverrides(scene(), overrides));
    const retimed = [{ fps: 25 }, { startFrame: 3 }].map((change) => setTimeline(scene(), change));
    const rekeyed = setKeys(scene(), 'transform', 'translate', [{ ...key, frame: 1, value: [0, 0, 0] }, key]);
    const keys = await Promise.all([scene(), ...edits, ...retimed, rekeyed].map(keyOf));
    expect(new Set(keys).size).toBe(keys.length);
  });
});

describe('a plan', () => {
  test.each([0.2, 0.07, 0.025])(
    'has the mass of its mesh at a spacing of %f, overlaps counted once',
    async (spacing) => {
      const build = new SceneBuilder({ spacing });
      build.body(build.node('merge', {}, build.node('box'), build.node('box', { center: [0.25, 0.25, 0] })));
      expect(massOf(await simulationFor(build.scene)) / (1600 * 0.75 * 0.5 * 0.5)).toBeCloseTo(1, 1.7);
    },
  );

  test('leaves out and counts what starts under the ground or in another emitter', async () => {
    const build = new SceneBuilder({ spacing: 0.04 });
    build.body(build.node('sphere', { center: [0, 0, 0] }));
    build.body(build.node('sphere', { center: [0, 0.1, 0], radius: 0.09 }));
    build.feed('collider');
    const { warnings, output } = await outputOf(build, 'solver');
    expect(warnings).toEqual([
      expect.stringContaining('below the ground'),
      expect.stringContaining('where emitters overlap'),
    ]);
    expect(massOf(output.value) / (1600 * (2 / 3) * Math.PI * 0.25 ** 3)).toBeCloseTo(1, 1);
  });

  test.each([
    [false, 'cone', 0],
    [true, 'cone', 1],
    [false, 'bowl', 1],
  ])('with container %s, a %s keeps %i of what is within it', async (container, type, fraction) => {
    const build = new SceneBuilder();
    build.body(build.node('sphere', { radius: 0.05, center: [0, 0.12, 0] }));
    build.feed('collider', { container }, build.node(type));
    const { state } = await outputOf(build, 'solver');
    expect(state).toBe(fraction === 1 ? 'done' : 'failed');
  });

  test('leaves out what starts on a sheet, which would be thrown clear', async () => {
    const build = new SceneBuilder();
    build.body(build.node('box', { size: [0.2, 0.2, 0.2] }));
    build.feed('collider', {}, build.node('transform', { scale: [3, 1, 1] }, build.node('plane')));
    const { plan, culled } = await simulationFor(build.scene);
    expect(Math.min(...triples(plan.world.particles.positions).map(([, y]) => Math.abs(y - 0.25)))).toBeGreaterThan(
      0.1 * 0.02,
    );
    expect(culled).toBeLessThan(50);
  });

  test('samples a shell of an open mesh', async () => {
    const build = new SceneBuilder();
    const { positions, volume } = (
      await outputOf(build, build.node('sample', { fill: 'shell', thickness: 0.05 }, build.node('bowl')))
    ).output.value;
    const depths = triples(positions).map(([x, y, z]) => Math.abs(Math.hypot(x, y - 0.25, z) - 0.25));
    expect(Math.max(...depths)).toBeLessThan(0.025);
    expect(volume / (2 * Math.PI * 0.25 ** 2 * 0.05)).toBeCloseTo(1, 1.7);
    expect((depths.length * 0.02 ** 3) / volume).toBeCloseTo(1, 1);
  });
});

describe('Transform', () => {
  test('turns about X first, keeps a mirrored mesh solid, and follows its keys', async () => {
    const build = new SceneBuilder();
    const turned = build.node(
      'transform',
      { rotate: [90, 90, 0], scale: [-1, 1, 1] },
      build.node('box', { size: [1, 2, 3], center: [0, 0, 0] }),
    );
    const moved = build.animate(turned, 'translate', { 1: [0, 0, 0], 25: [0, 4, 0] });
    const { parts, mesh } = (await outputOf(build, moved)).output.value;
    expect(measureVolume(mesh)).toBeCloseTo(6, 3);
    expect(boundsOf(meshAt(parts, 0.5).positions).max.map((value) => Number(value.toFixed(5)))).toEqual([1, 3.5, 0.5]);
  });
});

describe('the automatic step', () => {
  async function substepsOf(overrides) {
    const build = new SceneBuilder({ spacing: 0.05 });
    build.body(build.node('box'));
    build.feed('gravity');
    const { plan } = await simulationFor(withOverrides(build.scene, overrides));
    return substepsForFrame(plan, speedBoundsOf(plan.world, [plan.world.particles], 0, 1 / 24));
  }

  test('shortens with speed, quality, fineness and elastic stiffness, but not the stiffness of sand', async () => {
    const { steps } = await substepsOf({});
    const finer = [
      { emitter: { velocity: [30, 0, 0] } },
      { solver: { quality: 'final' } },
      { solver: { spacing: 0.025 } },
      { material: presetValues('Rubber') },
    ];
    for (const overrides of finer)
      expect((await substepsOf(overrides)).steps, JSON.stringify(overrides)).toBeGreaterThan(steps);
    expect((await substepsOf({ material: { youngsModulus: 1e10 } })).steps).toBe(steps);
  });

  test('when fixed, fits the frame exactly and is made up for with iterations', async () => {
    expect((await substepsOf({ solver: { timeStep: 1 / 240 } })).steps).toBe(10);
    expect((await substepsOf({ solver: { timeStep: 0.004 } })).steps).toBe(11);
    expect((await substepsOf({ solver: { timeStep: 0.02 } })).iterations).toBeGreaterThan(
      (await substepsOf({})).iterations,
    );
    expect((await substepsOf({ solver: { timeStep: 0.02, iterations: 2 } })).iterations).toBe(2);
  });

  test('warns when it cannot deliver a stiffness', async () => {
    const build = new SceneBuilder({ spacing: 0.05, timeStep: 0.01, iterations: 3 });
    build.body(build.node('box'), 'Rubber');
    expect((await outputOf(build, 'solver')).warnings).toEqual([
      expect.stringContaining('material "material" flexes as if'),
    ]);
  });
});

test('the time left follows the recent rate of progress', () => {
  let now = 0;
  const meter = new ProgressMeter(0, 100, () => now);
  expect(meter.at(0).secondsLeft).toBeNull();
  let progress = null;
  for (let frame = 1; frame <= 60; frame++) {
    now += frame <= 40 ? 100 : 2000;
    progress = meter.at(frame);
  }
  expect(progress).toEqual({ done: 61, total: 101, secondsLeft: 80 });
});

test.each([
  ['short', 100, 10],
  ['long', 60_000, 2],
])('the time left leaves out compiling, with %s frames', (_kind, frameMs, frames) => {
  let now = 0;
  const meter = new ProgressMeter(0, 100, () => now);
  const errors: number[] = [];
  for (let batch = 1; batch <= 100 * frames; batch++) {
    // The first batches each wait for a shader.
    now += frameMs / 100 + (batch <= 5 ? 600 : 0);
    const { secondsLeft } = meter.at(batch / 100);
    if (secondsLeft !== null) errors.push(Math.abs((1000 * secondsLeft) / (frameMs * (100 - batch / 100)) - 1));
  }
  expect(errors.length).toBeGreaterThan(100);
  expect(Math.max(...errors)).toBeLessThan(0.01);
});
