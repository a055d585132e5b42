import { describe, expect, test } from 'vitest';
import { valueAtFrame } from '../../core/animation/keys';
import { offeredOptions } from '../../core/graph/params';
import { definitionOf } from '../../core/nodes';
import { EMPTY_SCENE, findNode, type Scene } from '../../core/scene/document';
import {
  addNode,
  connect,
  moveNode,
  removeNodes,
  renameNode,
  setBypassed,
  setKeys,
  setParams,
  setTimeline,
} from '../../core/scene/edits';
import { parseScene, SCENE_VERSION, serializeScene } from '../../core/scene/file';
import { record, redo, startHistory, undo } from '../../core/scene/history';
import { applyOverride, whyIneffective } from '../../core/scene/overrides';
import { presetValues, SceneBuilder } from '../support/scenes';

function chain() {
  const build = new SceneBuilder();
  build.body(build.animate(build.node('merge', {}, build.node('box')), 'translate', { 1: [0, 0, 0], 9: [1, 0, 0] }));
  return build.scene;
}

const paramsOf = (scene, name: string) => scene.nodes.find((node) => node.name === name).params;

describe('wiring', () => {
  test.each([
    [{ from: 'box', to: 'solver', input: 'emitters' }, 'takes Emitter there, but "box" gives Mesh'],
    [{ from: 'transform', to: 'merge', input: 'meshes' }, 'would make a loop'],
    [{ from: 'merge', to: 'merge', input: 'meshes' }, 'would make a loop'],
    [{ from: 'box', to: 'sample', input: 'constructor' }, 'has no input named "constructor"'],
    [{ from: 'ghost', to: 'sample', input: 'mesh' }, 'no node named "ghost"'],
  ])('refuses %j', (wire, reason) => {
    expect(() => connect(chain(), wire)).toThrow(reason);
  });

  test('replaces the wire of a single input, and follows renames and removals', () => {
    const rewired = renameNode(connect(chain(), { from: 'box', to: 'sample', input: 'mesh' }), 'box', '__proto__');
    expect(rewired.wires.filter(({ to }) => to === 'sample')).toEqual([
      { from: '__proto__', to: 'sample', input: 'mesh' },
    ]);
    expect(removeNodes(rewired, ['__proto__']).wires).toHaveLength(rewired.wires.length - 2);
    expect(() => renameNode(rewired, 'merge', 'solver')).toThrow('already a node named "solver"');
  });
});

describe('history', () => {
  test('undoes and redoes, with one step for a gesture and none for an edit that changes nothing', () => {
    const scene = chain();
    let history = startHistory(scene);
    for (const x of [1, 2, 3]) history = record(history, 'Move', moveNode(history.scene, 'box', [x, 0]), 'drag');
    history = record(history, 'Set', setParams(history.scene, 'solver', { spacing: 0.02 }));
    history = record(history, 'Set', setParams(history.scene, 'solver', { spacing: 0.5 }));
    expect(history.past.map(({ label }) => label)).toEqual(['Move', 'Set']);
    expect(undo(undo(undo(history))).scene).toBe(scene);
    expect(redo(redo(undo(undo(history)))).scene).toBe(history.scene);
    expect(record(undo(history), 'Other', EMPTY_SCENE).future).toEqual([]);
  });
});

describe('a scene file', () => {
  test('comes back as it was saved, whatever its names hold', () => {
    const scene = setTimeline(renameNode(chain(), 'box', 'a "b".c=[\n1,\n2 ] песок'), {
      fps: 23.976,
      startFrame: 1001,
      endFrame: 1100,
    });
    const text = serializeScene(scene);
    expect(parseScene('x.silt', text)).toEqual(scene);
    expect(serializeScene(parseScene('x.silt', text))).toBe(text);
  });

  test.each([
    [
      'a newer version',
      (file) => Object.assign(file, { version: SCENE_VERSION + 1 }),
      `from a newer Silt (format version ${SCENE_VERSION + 1}`,
    ],
    [
      'an unknown type',
      (file) => Object.assign(file.nodes[1], { type: 'blob' }),
      'Node "box" has the unknown type "blob"',
    ],
    [
      'a misspelt parameter',
      (file) => Object.assign(file.nodes[0].params, { spaceing: 1 }),
      'spaceing is not one of its',
    ],
    [
      'a word for a number',
      (file) => Object.assign(file.nodes[0].params, { spacing: 'fine' }),
      'spacing must be a number',
    ],
    ['a repeated name', (file) => file.nodes.push(file.nodes[1]), 'already a node named "box"'],
    [
      'two wires into one input',
      (file) => file.wires.push({ from: 'box', to: 'sample', input: 'mesh' }),
      'has two wires into mesh',
    ],
    [
      'keys on what cannot move',
      (file) => Object.assign(file.nodes[1], { keys: { seed: [{ frame: 1, value: [1, 1, 1] }] } }),
      'cannot have keyframes',
    ],
    ['a backwards range', (file) => Object.assign(file.timeline, { endFrame: 0 }), 'is before the first'],
  ])('with %s is refused by name', (_what, damage, reason) => {
    const file = JSON.parse(serializeScene(chain()));
    damage(file);
    expect(() => parseScene('x.silt', JSON.stringify(file))).toThrow(/^x\.silt: [^\n]+\.$/);
    expect(() => parseScene('x.silt', JSON.stringify(file))).toThrow(reason);
  });
});

describe('an override', () => {
  const set = (scene, text: string) => applyOverride(scene, text, (path) => path);

  test('takes JSON, bare words and awkward names', () => {
    expect(paramsOf(set(chain(), 'solver.spacing=.5'), 'solver').spacing).toBe(0.5);
    expect(paramsOf(set(chain(), 'solver.method=jacobi'), 'solver').method).toBe('jacobi');
    expect(paramsOf(set(renameNode(chain(), 'box', 'a.b=c'), 'a.b=c.size=[1,2,3]'), 'a.b=c').size).toEqual([1, 2, 3]);
  });

  test.each([
    ['box.size=1,2,3', [1, 2, 3]],
    ['box.size=[.5, 2, 3]', [0.5, 2, 3]],
    ['box.size=2', [2, 2, 2]],
    ['transform.translate.y=2', [0, 2, 0]],
    ['material.meshColors=On', true],
    ['solver.method=Jacobi', 'jacobi'],
    ['solver.timeStep="auto"', 'auto'],
  ])('reads %s as a sweep would', (text, value) => {
    const [name, param] = text.split(/[.=]/);
    expect(paramsOf(set(chain(), text), name)[param]).toEqual(value);
  });

  test("takes a material's preset", () => {
    expect(paramsOf(set(chain(), 'material.preset=wet-sand'), 'material')).toMatchObject(presetValues('Wet sand'));
  });

  test('renumbers a whole shot from another first frame', () => {
    const moved = ['emitter.startFrame=5', 'timeline.fps=30', 'timeline.startFrame=1001'].reduce(set, chain());
    expect(moved.timeline).toEqual({ fps: 30, startFrame: 1001, endFrame: 1048 });
    expect(paramsOf(moved, 'emitter')).toMatchObject({ startFrame: 1005, endFrame: 'auto' });
    expect(moved.nodes.find(({ keys }) => keys).keys.translate.map(({ frame }) => frame)).toEqual([1001, 1009]);
  });

  test.each([
    ['Box.size=1', /no node named "Box" \(the scene has solver, box, /],
    ['box.size=1,2', /size must be three numbers, not "1,2"/],
    ['box.size.x=big', /size\.x must be a number/],
    ['solver.spacing.x=1', /spacing is not a vector/],
    ['material.preset=lava', /preset must be one of .*Honey.*, not "lava"/],
    ['solver.preset=lava', /preset is not one of its parameters/],
    ['timeline.rate=1', /it has fps, startFrame, endFrame/],
    ['timeline.fps=', /fps must be a number/],
  ])('refuses %s', (text, reason) => expect(() => set(chain(), text)).toThrow(reason));

  test('says why it changes nothing', () => {
    const scene = setBypassed(chain(), 'merge', true);
    const texts = ['material.cohesion=1', 'material.flowIndex=1', 'box.size=1', 'merge.x=1', 'timeline.fps=1'];
    expect(texts.map((text) => whyIneffective(scene, text, new Set(['material'])))).toEqual([
      undefined,
      "the node's other settings leave flowIndex unused",
      'the node is not in use',
      'the node is bypassed',
      undefined,
    ]);
  });

  test('replaces keyframes, which would hide it', () => {
    expect(set(chain(), 'transform.translate=[0,1,0]').nodes.some(({ keys }) => keys)).toBe(false);
  });
});

describe('keyframes', () => {
  const keys = [
    [1, 0],
    [11, 1],
    [13, 5],
    [30, 2],
  ].map(([frame, x]) => ({ frame, value: [x, 0, 0], ease: 'smooth' }));

  test('pass through their keys, hold beyond them and never overshoot', () => {
    for (const { frame, value } of keys) expect(valueAtFrame(keys, frame)).toEqual(value);
    expect([-5, 99].map((frame) => valueAtFrame(keys, frame)[0])).toEqual([0, 2]);
    for (let frame = 1; frame < 29.9; frame += 0.125) {
      const rise = valueAtFrame(keys, frame + 0.125)[0] - valueAtFrame(keys, frame)[0];
      expect(Math.sign(rise), `frame ${frame}`).toBe(frame < 13 ? 1 : -1);
    }
  });

  test('have no kink at a smooth key', () => {
    const [before, at, after] = [11 - 1e-5, 11, 11 + 1e-5].map((frame) => valueAtFrame(keys, frame)[0]);
    expect((after - at) / (at - before)).toBeCloseTo(1, 3);
  });

  test('are kept in order, one to a frame', () => {
    const scene = setKeys(chain(), 'transform', 'scale', [keys[2], keys[0], { ...keys[1], frame: 13 }]);
    const { scale } = scene.nodes.find(({ name }) => name === 'transform').keys;
    expect(scale.map(({ frame, value }) => [frame, value[0]])).toEqual([
      [1, 0],
      [13, 1],
    ]);
  });
});

test.each(['NaN', "'a'", '1,', 'True', '/* a */ 1', '"a\\b\\c"'])(
  '%s in a scene file is found by its line',
  (value) => {
    expect(() => parseScene('a.silt', `{\r\n"a": [1, "b"],\r\n"c": [${value}],\r\n"d": 1\r\n}`)).toThrow('(line 3)');
  },
);

test('the Method menu lists an ablation only while --set or a file has chosen it', () => {
  const scene = addNode(EMPTY_SCENE, { name: 'solver', type: 'solver', position: [0, 0] });
  const listed = (one: Scene) =>
    offeredOptions(definitionOf('solver').params.method, findNode(one, 'solver').params.method).map(([name]) => name);
  expect(listed(scene)).toEqual(['stress', 'gauss-seidel', 'jacobi']);
  const chosen = applyOverride(scene, 'solver.method=plain-jacobi', String);
  expect(listed(parseScene('a.silt', serializeScene(chosen)))).toEqual([...listed(scene), 'plain-jacobi']);
});
