import { describe, expect, test } from 'vitest';
import { Evaluator } from '../../core/nodes/evaluator';
import { findNode, type Scene } from '../../core/scene/document';
import { addNode, removeNodes, renameNode, setBypassed, setParams, uniqueName } from '../../core/scene/edits';
import { parseScene, serializeScene } from '../../core/scene/file';
import { setKey } from '../../core/scene/keying';
import { variantsOf } from '../../core/wedge/variants';
import { diskAssets } from '../../main/disk/read';
import { smallScene } from '../support/small-scene';

type Params = Record<string, unknown>;

const BASE = smallScene('/meshes/cube.obj', 'out.abc');
const DENSITY = { node: 'material', parameter: 'density', from: 1000, to: 2000 };
const VELOCITY = { node: 'emitter', parameter: 'velocity' };
const ITERATIONS = { node: 'solver', parameter: 'iterations', from: 1, to: 4 };

const wedged = (...wedges: Params[]): Scene =>
  wedges.reduce<Scene>(
    (scene, params) => addNode(scene, { name: uniqueName(scene, 'wedge'), type: 'wedge', position: [0, 0], params }),
    BASE,
  );
const rowsOf = (scene: Scene) => variantsOf(scene).map(({ changes }) => changes.map(({ value }) => value));
const swept = (params: Params) => rowsOf(wedged(params)).map(([value]) => value);
const list = (node: string, parameter: string, values: string) => ({ node, parameter, mode: 'list', values });

describe('one sweep', () => {
  test.each<[Params, unknown[]]>([
    [{ ...DENSITY, count: 5 }, [1000, 1250, 1500, 1750, 2000]],
    [{ ...DENSITY, count: 1 }, [1000]],
    [{ ...DENSITY, to: 1000, count: 3 }, [1000, 1000, 1000]],
    [{ ...DENSITY, from: 1000, to: 10, logarithmic: true }, [1000, 100, 10]],
    [{ ...ITERATIONS, to: 10, count: 5 }, [1, 3, 6, 8, 10]],
    [{ ...VELOCITY, component: 'y', from: -0.1, to: 0.2, count: 4 }, [-0.1, 0, 0.1, 0.2].map((y) => [0, y, 0])],
    [list('material', 'density', ' 900,1e3 , 1100.5,'), [900, 1000, 1100.5]],
    [list('solver', 'timeStep', 'auto, .001'), ['auto', 0.001]],
    [list('solver', 'method', 'jacobi, "stress"'), ['jacobi', 'stress']],
    [list('solver', 'positionCorrection', 'On, false'), [true, false]],
    [list('emitter', 'velocity', '[1, 2, 3], 4'), [[1, 2, 3], Array(3).fill(4)]],
    [list('mesh', 'path', '"a, b.obj", /other/c.stl'), ['/meshes/a, b.obj', '/other/c.stl']],
  ])('%j gives %j', (params, values) => expect(swept(params)).toEqual(values));

  test('random values are uniform, repeat with their seed, and outlast a larger count or a new name', () => {
    const random = { ...DENSITY, mode: 'random', count: 1000 };
    const values = swept(random) as number[];
    const ordered = values.toSorted((a, b) => a - b);
    // Kolmogorov and Smirnov's bound, at 1%.
    const gaps = ordered.map((value, rank) => Math.abs((value - 1000) / 1000 - rank / 1000));
    expect(Math.max(...gaps)).toBeLessThan(1.63 / Math.sqrt(1000));
    const few = wedged({ ...random, count: 5 });
    expect(rowsOf(renameNode(few, 'material', 'sand')).flat()).toEqual(values.slice(0, 5));
    expect(swept({ ...random, count: 5, seed: 2 })).not.toEqual(values.slice(0, 5));
    expect(new Set(swept({ ...ITERATIONS, mode: 'random', count: 100 }))).toEqual(new Set([1, 2, 3, 4]));
  });

  test('replaces keyframes, and keeps the other components as on the first frame', () => {
    const channel = { node: 'emitter', param: 'velocity' };
    const scene = setKey(wedged({ ...VELOCITY, component: 'z', from: 7, count: 1 }), channel, 1, [1, 2, 3]);
    const emitter = findNode(variantsOf(scene)[0].scene, 'emitter');
    expect([emitter.params.velocity, emitter.keys]).toEqual([[1, 2, 7], undefined]);
  });
});

describe('several sweeps', () => {
  test('give every combination, each applied to its scene', () => {
    const variants = variantsOf(wedged({ ...DENSITY, count: 2 }, list('solver', 'iterations', '3, 5')));
    expect(variants.map(({ index, label }) => `${index}: ${label}`)).toEqual([
      '0: density 1000, iterations 3',
      '1: density 1000, iterations 5',
      '2: density 2000, iterations 3',
      '3: density 2000, iterations 5',
    ]);
    expect(findNode(variants[2].scene, 'material').params.density).toBe(2000);
    expect(findNode(variants[2].scene, 'solver').params.iterations).toBe(3);
  });

  test('in step count as one, and draw their own random numbers', () => {
    const inStep = { count: 2, together: true };
    const scene = wedged({ ...DENSITY, ...inStep }, list('solver', 'smoothing', '0, 0.1'), {
      ...ITERATIONS,
      ...inStep,
    });
    expect(rowsOf(scene).map(String)).toEqual(['1000,1,0', '1000,1,0.1', '2000,4,0', '2000,4,0.1']);
    const random = { ...VELOCITY, ...inStep, mode: 'random' };
    const rows = rowsOf(wedged({ ...random, component: 'x' }, { ...random, component: 'z' })) as number[][][];
    expect(rows.map((row) => row.length)).toEqual([1, 1]);
    for (const [[x, , z]] of rows) expect(new Set([0, x, z]).size).toBe(3);
  });

  test('do not count when bypassed, even if broken', () => {
    const scene = setBypassed(wedged(DENSITY, { node: 'nobody' }), 'wedge2', true);
    expect(variantsOf(scene)).toHaveLength(3);
    expect(variantsOf(setBypassed(scene, 'wedge', true))).toEqual([]);
  });
});

test.each<[Params[], RegExp]>([
  [[{}], /^No node is chosen/],
  [[{ node: 'nobody' }], /no node named "nobody"/],
  [[{ node: 'solver' }], /^No parameter of "solver" is chosen/],
  [[{ node: 'solver', parameter: 'constructor' }], /"solver" has no parameter "constructor".*it has spacing, /],
  [[{ node: 'wedge', parameter: 'count' }], /"wedge" has no parameter that can be swept/],
  [[list('export', 'path', 'a.abc')], /"export" has no parameter "path" to sweep/],
  [[{ node: 'solver', parameter: 'method' }], /only a list can sweep it/],
  [[{ ...DENSITY, from: -5 }], /^density of "material" must be .*, not -5/],
  [[{ ...DENSITY, from: 0, logarithmic: true }], /both ends above 0/],
  [[{ ...DENSITY, count: 1e12 }], /^count must be at most 1000/],
  [[list('material', 'density', ' , ')], /list of values is empty/],
  [[list('material', 'density', '900 1000')], /must be a number, not "900 1000"/],
  [[list('emitter', 'velocity', '[1, 2]')], /must be three numbers/],
  [[DENSITY, DENSITY], /^"wedge2" sweeps density of the same node/],
  [[VELOCITY, { ...VELOCITY, component: 'x' }], /^"wedge2" sweeps velocity/],
  [[DENSITY, ITERATIONS].map((params) => ({ ...params, count: 1000 })), /1,000,000 variants, and the limit is 1000/],
])('%j fails on the Wedge node', async (wedges, sentence) => {
  const scene = wedged(...wedges);
  const { results } = await new Evaluator(diskAssets).evaluate(scene, { targets: ['wedge'] });
  const result = results.get('wedge');
  expect(result).toEqual({ state: 'failed', message: expect.stringMatching(sentence) });
  expect(() => variantsOf(scene)).toThrow(`Node "wedge": ${result?.state === 'failed' && result.message}`);
});

test('sweeps in step must be equally long', () => {
  const scene = wedged({ ...DENSITY, together: true }, { ...ITERATIONS, together: true, count: 2 });
  expect(() => variantsOf(scene)).toThrow(/^Node "wedge2": It needs as many values as "wedge", which has 3/);
});

test('a Wedge node follows what happens to its target', async () => {
  const evaluator = new Evaluator(diskAssets);
  const resultIn = async (scene: Scene) =>
    (await evaluator.evaluate(scene, { targets: ['wedge'] })).results.get('wedge');
  const scene = renameNode(wedged(DENSITY), 'material', 'wet "sand"');
  expect(variantsOf(parseScene('a.silt', serializeScene(scene)))[0].changes[0].node).toBe('wet "sand"');
  expect(await resultIn(scene)).toMatchObject({ state: 'done', summary: '3 values of Density' });
  // Only the target's type differs between these two, and with it the label of the same parameter.
  const sized = setParams(removeNodes(scene, ['wet "sand"']), 'wedge', { parameter: 'size' });
  for (const [type, label] of [
    ['box', 'Size'],
    ['turbulence', 'Swirl size'],
  ]) {
    const replaced = addNode(sized, { name: 'wet "sand"', type, position: [0, 0] });
    expect(await resultIn(replaced)).toMatchObject({ summary: `3 values of ${label}` });
  }
  expect(await resultIn(removeNodes(scene, ['wet "sand"']))).toMatchObject({ state: 'failed' });
  expect(() => variantsOf(setBypassed(scene, 'wet "sand"', true))).toThrow(/is bypassed/);
  const idle = setParams(scene, 'wedge', { parameter: 'yieldStress' });
  expect(() => variantsOf(idle)).toThrow(/yieldStress has no effect/);
});
