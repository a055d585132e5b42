import type { Material } from '../world';
import * as models from './all';
import type { MaterialModel } from './model';

const isDefault = (model: MaterialModel): number => Number(model === models.druckerPrager);

/** The default model, and then the others by label. */
export const MATERIAL_MODELS: readonly MaterialModel[] = Object.values(models).sort(
  (a, b) => isDefault(b) - isDefault(a) || a.label.localeCompare(b.label, 'en'),
);

export function modelNamed(name: string): MaterialModel {
  const model = MATERIAL_MODELS.find((candidate) => candidate.name === name);
  if (!model) throw new Error(`There is no material model ${name}`);
  return model;
}

/** Its model's `strength`, but finite: elastic material bears about its own stiffness. */
export function strengthOf({ model, values }: Material): number {
  const { law } = modelNamed(model);
  return law ? Math.min(law.strength(values), values.youngsModulus) : 0;
}
