/** The parameters that several models share. */
import type { MaterialParameter } from './model';

export const density: MaterialParameter = {
  label: 'Density',
  help: 'Mass per volume. Water is 1000.',
  unit: 'kg/m³',
  default: 1600,
  min: 1e-3,
  max: 1e6,
  soft: [100, 8000],
  logarithmic: true,
};

export const ELASTIC: Record<string, MaterialParameter> = {
  density,
  youngsModulus: {
    label: 'Stiffness',
    help: "Young's modulus. Stiffer material springs less and can take longer to solve.",
    unit: 'Pa',
    default: 1e7,
    min: 1,
    max: 1e12,
    soft: [1e3, 1e8],
    logarithmic: true,
  },
  poissonRatio: {
    label: 'Poisson ratio',
    help: 'How much the material bulges when squeezed. Near 0.5 it keeps its volume.',
    default: 0.3,
    min: 0,
    max: 0.499,
    soft: [0, 0.49],
  },
};

export const yieldStress: MaterialParameter = {
  label: 'Yield stress',
  help: 'The stress past which the material flows instead of springing back. Herschel-Bulkley yields when its von Mises stress reaches this, and Von Mises at 1.22 times this.',
  unit: 'Pa',
  default: 5000,
  min: 0,
  max: 1e12,
  soft: [10, 1e6],
  logarithmic: true,
};

export const packingHardening: MaterialParameter = {
  label: 'Packing',
  help: 'How fast the material strengthens as it is packed, and weakens as it is torn.',
  default: 10,
  min: 0,
  max: 1000,
  soft: [0.1, 30],
  logarithmic: true,
};
