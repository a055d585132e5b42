import { camClay } from './cam-clay';
import { druckerPrager } from './drucker-prager';
import { elastic } from './elastic';
import { herschelBulkley } from './herschel-bulkley';
import type { MaterialModel } from './model';
import { snow } from './snow';
import { vonMises } from './von-mises';
import { water } from './water';

export const MATERIAL_MODELS: readonly MaterialModel[] = [
  druckerPrager,
  vonMises,
  elastic,
  camClay,
  herschelBulkley,
  snow,
  water,
];

export function modelNamed(name: string): MaterialModel {
  const model = MATERIAL_MODELS.find((candidate) => candidate.name === name);
  if (!model) throw new Error(`There is no material model ${name}`);
  return model;
}
