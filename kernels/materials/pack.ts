/** The shaders' table of materials. */
import { SolverFault } from '../fault';
import { materialSettings } from '../shaders/features';
import { layoutOf, StructArray, type StructLayout } from '../shaders/layout';
import type { Material } from '../world';
import { MATERIAL_MODELS, modelNamed, strengthOf } from '.';
import { flagsOf } from './flags';
import { lameParameters } from './model';

/** A frame stores a particle's material in one byte. */
export const MAX_MATERIALS = 256;

const materialLayout = (materials: Material[]): StructLayout => layoutOf('Material', materialSettings(materials));

/** The length of the table. It is a uniform buffer, so models with very many constants leave room for fewer. */
export function materialSlots({ limits }: GPUDevice, materials: Material[]): number {
  const slots = Math.min(
    MAX_MATERIALS,
    Math.floor(limits.maxUniformBufferBindingSize / materialLayout(materials).bytes),
  );
  if (materials.length <= slots) return slots;
  throw new SolverFault('tables', `${materials.length} emitters are more than the ${slots} that this adapter holds`);
}

export function packMaterials(materials: Material[], slots: number): ArrayBuffer {
  const table = new StructArray(materialLayout(materials), slots);
  for (const [index, material] of materials.entries()) {
    const model = modelNamed(material.model);
    const { mu, lambda } = lameParameters(material.values);
    table.set(index, {
      density: material.values.density,
      strength: strengthOf(material),
      model: MATERIAL_MODELS.indexOf(model),
      flags: flagsOf(model),
      'moduli.mu': mu,
      'moduli.lambda': lambda,
    });
    // The constants of "von-mises" are in `Material.vonMises`.
    const prefix = `${model.name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())}.`;
    const constants = Object.entries(model.law?.constants(material.values) ?? {});
    const values = Object.fromEntries(constants.map(([name, value]) => [prefix + name, value]));
    const unset = [...table.layout.members.keys()].find((name) => name.startsWith(prefix) && !(name in values));
    if (unset) throw new Error(`The ${model.name} model gives no value for ${unset}`);
    table.set(index, values);
  }
  return table.buffer;
}
