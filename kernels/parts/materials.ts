import { BYTES, Records, SHADER_CONSTANTS } from '../layout';
import { MATERIAL_MODELS, modelNamed } from '../materials';
import { lameParameters } from '../materials/model';
import type { Material } from '../world';

/** `Material.constants` is one vec4f. */
const MOST_CONSTANTS = 4;

/** Its model's `strength`, but finite: elastic material bears about its own stiffness. */
export function strengthOf({ model, values }: Material): number {
  const { law } = modelNamed(model);
  return law ? Math.min(law.strength(values), values.youngsModulus) : 0;
}

export function packMaterials(materials: Material[]): ArrayBuffer {
  const records = Records.allocate(BYTES.material, SHADER_CONSTANTS.MAX_MATERIALS);
  for (const [index, { model: name, values }] of materials.entries()) {
    const at = records.at(index);
    const model = modelNamed(name);
    const { mu, lambda } = lameParameters(values);
    const constants = Object.values(model.law?.constants(values) ?? {});
    if (constants.length > MOST_CONSTANTS)
      throw new RangeError(
        `The ${name} model gives ${constants.length} constants, and a material holds ${MOST_CONSTANTS}.`,
      );
    records.floats.set(constants, at);
    records.floats.set([mu, lambda, values.density], at + 4);
    records.integers[at + 7] = MATERIAL_MODELS.indexOf(model);
    records.floats[at + 8] = strengthOf(materials[index]);
  }
  return records.buffer;
}
