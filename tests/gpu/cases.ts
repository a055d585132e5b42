import { withErrorScopes } from '../../kernels/gpu/errors';
import { USAGE } from '../../kernels/gpu/flags';
import { pipelineFor } from '../../kernels/gpu/pipeline';
import { ResourceSet } from '../../kernels/gpu/resources';
import { submit } from '../../kernels/gpu/submitter';
import { packMaterials } from '../../kernels/materials/pack';
import { materialSettings } from '../../kernels/shaders/features';
import { linkShader } from '../../kernels/shaders/link';
import type { Material } from '../../kernels/world';

const MATERIAL_SLOTS = 64;

/** Runs a test's kernel over its buffer `cases`, which it changes in place. It may also bind `materials`. */
export function runCases(
  on: GPUDevice,
  source: string,
  cases: ArrayBuffer,
  workgroups: number,
  materials: Material[] = [],
) {
  const resources = new ResourceSet(on);
  return withErrorScopes(on, async () => {
    resources.createBuffer('materials', packMaterials(materials, MATERIAL_SLOTS), USAGE.uniform);
    resources.createBuffer('cases', cases);
    const pipeline = await pipelineFor(
      on,
      'cases',
      linkShader(source, { ...materialSettings(materials), MATERIAL_SLOTS }),
    );
    submit(on, [{ pipeline, bindGroup: pipeline.bind(({ name }) => resources.binding(name)), workgroups }]);
    return new Float32Array(await resources.read('cases'));
  }).finally(() => resources.destroy());
}
