import { expect, test } from 'vitest';
import { definitionOf } from '../../core/nodes';
import { firstSweepOf } from '../../core/nodes/wedge/first-sweep';
import { EMPTY_SCENE } from '../../core/scene/document';
import { addNode } from '../../core/scene/edits';
import { variantsOf } from '../../core/wedge/variants';
import { titleOf } from '../../renderer/wedge/title';

const withNode = (scene, name: string, type: string, params = {}) =>
  addNode(scene, { name, type, position: [0, 0], params });

test.each(definitionOf('material').presets)('a first sweep of $label lies around its own value', ({ values }) => {
  const [material] = withNode(EMPTY_SCENE, 'material', 'material', values).nodes;
  const { parameter, from, to } = firstSweepOf(material);
  const value = Number(material.params[String(parameter)]);
  expect(value).toBeGreaterThanOrEqual(Number(from));
  expect(value).toBeLessThanOrEqual(Number(to));
});

test('a title names a node only where two sweeps would read alike', () => {
  let scene = withNode(EMPTY_SCENE, 'solver', 'solver');
  for (const node of ['a', 'b']) {
    scene = withNode(scene, node, 'material');
    scene = withNode(scene, `${node}s`, 'wedge', firstSweepOf(scene.nodes.at(-1)));
  }
  scene = withNode(scene, 'qualities', 'wedge', firstSweepOf(scene.nodes[0], 'quality'));
  expect(titleOf(variantsOf(scene)[0])).toBe('a: Friction angle 16.8° · b: Friction angle 16.8° · Quality Draft');
});
