/** The usual mistakes in a new stage's bindings give errors that name the cause. */
import { expect, test } from 'vitest';
import { compileStages } from '../../kernels/step/compile';
import { hasAdapter, withSolver } from '../support/gpu';
import { SAND, worldOf } from '../support/worlds';

function compileWith(variable: string) {
  const code = `@group(0) @binding(0) var<storage, read_write> ${variable}; @compute @workgroup_size(1) fn main() {}`;
  return withSolver(worldOf([{ points: [[0, 0, 0]], material: SAND }]), (solver) =>
    compileStages([{ kernel: 'step/new', over: 'particles' }], solver.stageContext(), () => code),
  );
}

test.skipIf(!hasAdapter).each([
  ['motoins: array<vec4f>', /^step\/new needs .* named motoins, but the particles system has only .*motions/],
  ['stressChannel: array<u32>', 'step/new declares stressChannel as array<u32>, but it is an array<f32>'],
  ['stressChannel: array<vec3f>', 'as array<vec3f>, but it is an array<f32>'],
  ['materialChannel: array<f32>', 'as array<f32>, but it is an array<u32>'],
])('%s is refused', async (variable, message) => {
  await expect(compileWith(variable)).rejects.toThrow(message);
});
