import { expect, onTestFinished, test, vi } from 'vitest';
import { modelNamed } from '../../kernels/materials';
import { materialSlots, packMaterials } from '../../kernels/materials/pack';
import { SHADER_FILES } from '../../kernels/shaders/link';

const EXTRA = Array.from({ length: 70 }, (_, k) => `extra${k}`);
const withExtras = (names: string[]) => Object.fromEntries(names.map((name, k) => [name, 100 + k]));

SHADER_FILES['materials/von_mises.wgsl'] = SHADER_FILES['materials/von_mises.wgsl'].replace(
  'hardening: f32,',
  `hardening: f32, ${EXTRA.map((name) => `${name}: f32,`).join(' ')}`,
);
const { law, presets } = modelNamed('von-mises');
const clay = { name: 'clay', model: 'von-mises', values: presets[0].values };

function packWith(constants: Record<string, number>) {
  const spy = vi.spyOn(law, 'constants').mockReturnValue({ yieldStress: 1, hardening: 2, ...constants });
  onTestFinished(() => spy.mockRestore());
  return [...new Float32Array(packMaterials([clay], 1))];
}

test("a model has as many constants as its WGSL struct, in the struct's order", () => {
  const reversed = Object.fromEntries(Object.entries(withExtras(EXTRA)).reverse());
  const words = packWith(reversed);
  expect(words.slice(words.indexOf(100) - 2, words.indexOf(100) + 70)).toEqual([1, 2, ...EXTRA.map((_, k) => 100 + k)]);
});

test('a constant that only one side names is an error', () => {
  expect(() => packWith(withExtras(EXTRA.slice(1)))).toThrow('The von-mises model gives no value for vonMises.extra0');
  expect(() => packWith(withExtras([...EXTRA, 'typo']))).toThrow('Material has no member vonMises.typo');
});

test('more materials than the uniform buffer holds are refused', () => {
  const device = { limits: { maxUniformBufferBindingSize: 16384 } } as GPUDevice;
  expect(materialSlots(device, [clay])).toBe(51);
  expect(() => materialSlots(device, Array(52).fill(clay))).toThrow(
    '52 emitters are more than the 51 that this adapter',
  );
});
