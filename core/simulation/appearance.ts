import { MATERIAL_MODELS } from '../../kernels/materials';
import type { Appearance } from '../../kernels/materials/model';

export type { Appearance };

/** How the viewport draws a material model. A kept take may name one that this release does not have. */
export function appearanceOf(model: string): Appearance {
  return MATERIAL_MODELS.find(({ name }) => name === model)?.appearance ?? 'granular';
}
