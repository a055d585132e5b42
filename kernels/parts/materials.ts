import { BYTES, Records, SHADER_CONSTANTS } from '../layout';
import { MATERIAL_MODELS, modelNamed } from '../materials';
import { lameParameters } from '../materials/model';
import type { Material } from '../world';

export function packMaterials(materials: Material[]): ArrayBuffer {
  const records = Records.allocate(BYTES.material, SHADER_CONSTANTS.MAX_MATERIALS);
  for (const [index, { model: name, values }] of materials.entries()) {
    const at = records.at(index);
    const model = modelNamed(name);
    const { mu, lambda } = lameParameters(values);
    records.floats.set(model.law?.constants(values) ?? [], at);
    records.floats.set([mu, lambda, values.density], at + 4);
    records.integers[at + 7] = MATERIAL_MODELS.indexOf(model);
  }
  return records.buffer;
}
