import { expect, onTestFinished, test, vi } from 'vitest';
import { modelNamed } from '../../kernels/materials';
import { packMaterials } from '../../kernels/parts/materials';

test('a model with a fifth constant is refused', () => {
  const { law, presets } = modelNamed('cam-clay');
  const material = { name: 'material "snow"', model: 'cam-clay', values: presets[0].values };
  const constants = vi.spyOn(law, 'constants').mockReturnValue({ a: 1, b: 2, c: 3, d: 4 });
  onTestFinished(() => constants.mockRestore());
  expect([...new Float32Array(packMaterials([material]), 0, 4)]).toEqual([1, 2, 3, 4]);
  constants.mockReturnValue({ a: 1, b: 2, c: 3, d: 4, e: 5 });
  expect(() => packMaterials([material])).toThrow('The cam-clay model gives 5 constants, and a material holds 4.');
});
