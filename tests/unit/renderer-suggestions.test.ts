import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { setBypassed, setParams } from '../../core/scene/edits';
import { addChain } from '../../core/scene/starter';
import { suggestScale } from '../../renderer/actions/suggestions';
import { materialSizeOf } from '../../renderer/worker/measure';
import type { MeshFacts } from '../../renderer/worker/messages';
import { temporaryFolder } from '../support/folders';
import { evaluate } from '../support/scenes';
import { CUBE_OBJ, smallScene } from '../support/small-scene';

vi.mock('../../renderer/platform', () => ({}));

test.each<[string, number, { metresPerUnit?: number; materialSize?: number }, number]>([
  ['a CAD plate by itself', 304.8, {}, 0.01],
  ['a CAD plate beside a handful', 304.8, { materialSize: 0.2 }, 0.001],
  ['a CAD plate beside a pinch', 304.8, { materialSize: 0.05 }, 0.001],
  ['a CAD plate beside a cow', 304.8, { materialSize: 1.7 }, 0.001],
  ['a CAD plate beside a dune', 304.8, { materialSize: 3 }, 0.01],
  ['a plate that declares its unit', 304.8, { metresPerUnit: 0.01, materialSize: 0.2 }, 0.01],
  ['a floor in metres under a handful', 4, { materialSize: 0.2 }, 1],
  ['a pebble in metres beside a dune', 0.1, { materialSize: 3 }, 1],
  ['a cliff beside a landslide', 25, { materialSize: 20 }, 1],
  ['a spoon beside a drop', 4, { materialSize: 0.03 }, 0.01],
  ['a bead beside a drop', 0.02, { materialSize: 0.02 }, 1],
  ['a mesh in no common unit', 1e6, { materialSize: 0.2 }, 2e-7],
])('the unit of %s', (_name, longest, { metresPerUnit, materialSize }, scale) => {
  const facts = { size: [longest / 2, longest, 0], metresPerUnit } as MeshFacts;
  expect(suggestScale(facts, materialSize)).toBe(scale);
});

test("the material's size is its largest body's, and a stream reaches the ground", async () => {
  const path = join(temporaryFolder(), 'cube.obj');
  writeFileSync(path, CUBE_OBJ);
  const scene = smallScene(path);
  const sizeOf = async (one: typeof scene) =>
    materialSizeOf({ scene: one, evaluation: await evaluate(one), cache: null });
  const cloth = [{ type: 'meshFile', params: { path, scale: 2 } }, { type: 'cloth' }];
  expect(await sizeOf(scene)).toBeCloseTo(0.2);
  expect(await sizeOf(addChain(scene, cloth, [0, 0]).scene)).toBeCloseTo(0.4);
  expect(await sizeOf(setParams(scene, 'emitter', { mode: 'continuous', velocity: [0, -1, 0] }))).toBeCloseTo(0.7);
  expect(await sizeOf(setBypassed(scene, 'emitter', true))).toBeUndefined();
});
