import { expect, test } from 'vitest';
import { simulationOf } from '../../core/jobs/simulation';
import { Evaluator } from '../../core/nodes/evaluator';
import type { Scene } from '../../core/scene/document';
import { addNode, disconnect, moveNode, renameNode, setParams, setTimeline } from '../../core/scene/edits';
import { simulationFingerprint } from '../../core/scene/fingerprints';
import { CUBE_OBJ, smallScene } from '../support/small-scene';

const scene = smallScene('/cube.obj', 'out.abc');
const evaluator = new Evaluator({ stamp: async () => 'same', read: async () => new TextEncoder().encode(CUBE_OBJ) });
const keyOf = async (of: Scene) => simulationOf(of, await evaluator.evaluate(of)).key;

const EDITS: [name: string, keepsBake: boolean, edited: Scene][] = [
  ['moving a node', true, moveNode(scene, 'solver', [5, 5])],
  ['renaming a node', true, renameNode(scene, 'material', 'sand')],
  ['recolouring', true, setParams(scene, 'material', { color: '#112233' })],
  ['a later last frame', true, setTimeline(scene, { endFrame: 90 })],
  ['another export path', true, setParams(scene, 'export', { path: 'other.abc' })],
  ['a node that is not wired in', true, addNode(scene, { name: 'box', type: 'box', position: [0, 0] })],
  ['another density', false, setParams(scene, 'material', { density: 900 })],
  ['another seed', false, setParams(scene, 'sample', { seed: 2 })],
  ['another frame rate', false, setTimeline(scene, { fps: 30 })],
  ['cutting a wire', false, disconnect(scene, { from: 'gravity', to: 'solver', input: 'forces' })],
];

test.each(EDITS)("the editor's instant verdict on %s agrees with the bake's key", async (_name, keepsBake, edited) => {
  expect(simulationFingerprint(edited) === simulationFingerprint(scene)).toBe(keepsBake);
  expect((await keyOf(edited)) === (await keyOf(scene))).toBe(keepsBake);
});
