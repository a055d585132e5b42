import { druckerPrager } from './drucker-prager';
import { elastic } from './elastic';
import type { MaterialModel } from './model';
import { vonMises } from './von-mises';

export const MATERIAL_MODELS: readonly MaterialModel[] = [druckerPrager, vonMises, elastic];
