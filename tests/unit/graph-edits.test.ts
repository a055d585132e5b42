import { describe, expect, test } from 'vitest';
import { findNode } from '../../core/scene/document';
import { mapAssetPaths, setBypassed, setParams } from '../../core/scene/edits';
import { parseScene, serializeScene } from '../../core/scene/file';
import { duplicate, fragmentOf, paste } from '../../core/scene/fragments';
import { gizmoTargetOf, withControl } from '../../core/scene/gizmo-target';
import { keysOf, recordStep, removeKey, setValueAt } from '../../core/scene/keying';
import { canSplice, dissolveNodes, splice } from '../../core/scene/splicing';
import { addTake, differences } from '../../core/scene/takes';
import { tidied } from '../../renderer/graph/tidy';
import { evaluate, presetValues, SceneBuilder, simulationFor } from '../support/scenes';

function twoBodies() {
  const builder = new SceneBuilder({ spacing: 0.05 });
  const box = builder.node('box', { size: [0.2, 0.2, 0.2] });
  builder.body(builder.node('transform', { translate: [1, 0, 0] }, box));
  builder.body(builder.node('sphere', { radius: 0.1 }));
  builder.feed('collider', {}, builder.node('torus', { center: [0, -1, 0] }));
  return builder.scene;
}

const keyOf = async (scene) => (await simulationFor(scene)).key;

describe('a bypassed node', () => {
  test.each([
    ['transform', ['transform']],
    ['sphere', ['sphere', 'sample2', 'material2', 'emitter2']],
    // Its collider must not turn into the ground.
    ['torus', ['torus', 'collider']],
  ])('%s simulates as if it were dissolved', async (name, removed) => {
    const bypassed = await keyOf(setBypassed(twoBodies(), name, true));
    expect(bypassed).toBe(await keyOf(dissolveNodes(twoBodies(), removed)));
    expect(bypassed).not.toBe(await keyOf(twoBodies()));
  });

  test('is named when nothing can be simulated without it, and hides its own fault', async () => {
    await expect(simulationFor(setBypassed(twoBodies(), 'solver', true))).rejects.toThrow('Node "solver" is bypassed.');
    const broken = setParams(twoBodies(), 'transform', { scale: [0, 1, 1] });
    expect((await evaluate(setBypassed(broken, 'transform', true))).results.get('solver').state).toBe('done');
  });
});

test('splicing keeps the order of wires, and refuses a loop or another type', () => {
  const scene = dissolveNodes(twoBodies(), ['transform']);
  const wire = { from: 'box', to: 'sample', input: 'mesh' };
  const { scene: rigged, node: name } = withControl(scene, gizmoTargetOf(scene, 'emitter'), 'rotate', () => [0, 0]);
  expect(rigged.wires[scene.wires.findIndex(({ to }) => to === 'sample')]).toEqual({ ...wire, from: name });
  expect(gizmoTargetOf(rigged, 'emitter').node).toBe(name);
  expect(['torus', 'material2', name].map((node) => canSplice(rigged, node, { ...wire, from: name }))).toEqual([
    false,
    false,
    false,
  ]);
  const loose = paste(scene, fragmentOf(rigged, [name]), [0, 0]).scene;
  expect(splice(loose, name, wire).wires).toEqual(expect.arrayContaining(rigged.wires));
});

test('a duplicate is wired among itself and to what fed it, but feeds nothing', () => {
  const scene = twoBodies();
  const { scene: after, names } = duplicate(scene, fragmentOf(scene, ['sample2', 'material2']), [0, 50]);
  expect([...names.values()]).toEqual(['sample3', 'material3']);
  expect(after.wires.slice(scene.wires.length).map(({ from, to }) => `${from} ${to}`)).toEqual([
    'sample3 material3',
    'sphere sample3',
  ]);
});

test('tidying leaves every wire running to the right, with nodes on their backdrop', () => {
  const scene = { ...twoBodies(), backdrops: [{ title: '', note: '', position: [400, 400], size: [400, 200] }] };
  scene.nodes = scene.nodes.map((node) =>
    node.name === 'torus' ? { ...node, name: 'torus', position: [450, 470] } : node,
  );
  const tidy = tidied(scene, new Map());
  const at = (name: string) => findNode(tidy, name).position;
  for (const { from, to } of tidy.wires) expect(at(to)[0]).toBeGreaterThan(at(from)[0]);
  expect(['emitter', 'emitter2', 'collider'].sort((a, b) => at(a)[1] - at(b)[1])).toEqual([
    'emitter',
    'emitter2',
    'collider',
  ]);
  expect(tidy.backdrops[0].position).toEqual([at('torus')[0] - 16, at('torus')[1] - 58]);
});

test('takes, backdrops and bypasses are saved, and a take says how it differs', () => {
  const builder = new SceneBuilder();
  builder.node('meshFile', { path: 'a.obj' });
  const kept = addTake(
    {
      ...setBypassed(builder.scene, 'meshFile', true),
      backdrops: [{ title: '"', note: '[\n1]', position: [1, 2], size: [3, 4] }],
    },
    crypto.randomUUID(),
  );
  const scene = setParams(kept, 'solver', { spacing: 0.5, quality: 'draft' });
  expect(parseScene('x.silt', serializeScene(scene))).toEqual(scene);
  expect(differences(scene.takes[0], scene)).toEqual(['solver: Spacing 0.02 m', 'solver: Quality Normal']);
  expect(findNode(mapAssetPaths(scene, (path) => `moved/${path}`).takes[0], 'meshFile').params.path).toBe(
    'moved/a.obj',
  );
});

test('auto-key, recording and removing the last key', () => {
  const channel = { node: 'sphere', param: 'radius' };
  const frames = (scene) => keysOf(scene, channel).map(({ frame, value }) => [frame, value]);
  expect(frames(setValueAt(twoBodies(), channel, 0.3, 9, false))).toEqual([]);
  const keyed = setValueAt(twoBodies(), channel, 0.3, 9, true);
  expect(frames(keyed)).toEqual([
    [1, 0.1],
    [9, 0.3],
  ]);
  expect(frames(recordStep(keyed, channel, 1, 0.2))).toEqual([
    [1, 0.1],
    [2, 0.2],
  ]);
  expect(findNode(removeKey(removeKey(keyed, channel, 1), channel, 9), 'sphere')).toMatchObject({
    params: { radius: 0.3 },
    keys: undefined,
  });
});

test('a Wedge node that is pasted with its target aims at the copy', () => {
  const builder = new SceneBuilder();
  builder.node('wedge', { node: builder.node('sphere'), parameter: 'radius' });
  const { scene } = paste(builder.scene, fragmentOf(builder.scene, ['sphere', 'wedge']), [0, 0]);
  expect(['wedge', 'wedge2'].map((name) => findNode(scene, name).params.node)).toEqual(['sphere', 'sphere2']);
});

test('a take of another preset is described by that preset', () => {
  const kept = addTake(twoBodies(), crypto.randomUUID());
  expect(differences(kept.takes[0], setParams(kept, 'material', presetValues('Mud')))).toEqual(['material: Dry sand']);
  expect(differences(kept.takes[0], setParams(kept, 'material', { frictionAngle: 40 }))).toEqual([
    'material: Friction angle 28 °',
  ]);
});
