import type { MaterialModel } from './model';

/** The bits of `Material.flags` in wgsl/lib/material/material.wgsl. `SolidLaw` explains all but the first. */
export const MATERIAL_FLAGS = {
  /** It has no elastic law, and keeps its density instead. */
  FLUID: 1,
  KEEPS_VOLUME: 2,
  HARDENS_MODULI: 4,
  HARDENS_SURFACE: 8,
  ELASTIC_HOURGLASS: 16,
  VISCOUS_HOURGLASS: 32,
} as const;

export function flagsOf({ law }: MaterialModel): number {
  if (!law) return MATERIAL_FLAGS.FLUID;
  return (
    (law.keepsVolume ? MATERIAL_FLAGS.KEEPS_VOLUME : 0) |
    (law.hardens === 'moduli' ? MATERIAL_FLAGS.HARDENS_MODULI : 0) |
    (law.hardens === 'surface' ? MATERIAL_FLAGS.HARDENS_SURFACE : 0) |
    (law.hourglassControl === 'elastic' ? MATERIAL_FLAGS.ELASTIC_HOURGLASS : 0) |
    (law.hourglassControl === 'viscous' ? MATERIAL_FLAGS.VISCOUS_HOURGLASS : 0)
  );
}
