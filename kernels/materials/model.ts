/** A switch reaches `constants` as 0 or 1. */
export type MaterialParameter = Quantity | { label: string; help: string; default: boolean };

interface Quantity {
  label: string;
  help: string;
  unit?: string;
  default: number;
  /** Hard limits: `min` and `max` are allowed themselves, `above` and `below` are not. */
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  /** The range of the slider. */
  soft: [number, number];
  logarithmic?: boolean;
}

export interface MaterialPreset {
  label: string;
  color: string;
  values: Record<string, number>;
}

export interface MaterialModel {
  name: string;
  label: string;
  parameters: Record<string, MaterialParameter>;
  presets: MaterialPreset[];
  /** WGSL that defines `returnMap`, of the form `fn (Plastic, Material) -> Plastic`. */
  source: string;
  returnMap: string;
  /** Up to four numbers, which the return map finds in `Material.constants`. */
  constants(values: Record<string, number>): number[];
}

/** Every model is StVK elasticity on Hencky strain, with its own return map on top. */
export const ELASTIC_PARAMETERS: Record<string, MaterialParameter> = {
  density: {
    label: 'Density',
    help: 'Mass per volume. Water is 1000.',
    unit: 'kg/m³',
    default: 1600,
    min: 1e-3,
    max: 1e6,
    soft: [100, 8000],
    logarithmic: true,
  },
  youngsModulus: {
    label: 'Stiffness',
    help: "Young's modulus. Stiffer material springs less and takes longer to solve.",
    unit: 'Pa',
    default: 1e6,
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
    below: 0.5,
    soft: [0, 0.49],
  },
};

export function lameParameters(values: Record<string, number>): { mu: number; lambda: number } {
  const { youngsModulus, poissonRatio } = values;
  return {
    mu: youngsModulus / (2 * (1 + poissonRatio)),
    lambda: (youngsModulus * poissonRatio) / ((1 + poissonRatio) * (1 - 2 * poissonRatio)),
  };
}
