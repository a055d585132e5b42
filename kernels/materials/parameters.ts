/** The parameters that mean the same in every model. Each model gives its own defaults. */
import type { MaterialParameter } from './model';

type NumberParameter = Extract<MaterialParameter, { default: number }>;
type ElasticName = 'density' | 'youngsModulus' | 'poissonRatio';

export function densityParameter(initial: number): NumberParameter {
  return {
    label: 'Density',
    help: 'Mass per volume. Water is 1000.',
    unit: 'kg/m³',
    default: initial,
    min: 1e-3,
    max: 1e6,
    soft: [100, 8000],
    logarithmic: true,
  };
}

export function elasticParameters(defaults: Record<ElasticName, number>): Record<ElasticName, NumberParameter> {
  return {
    density: densityParameter(defaults.density),
    youngsModulus: {
      label: 'Stiffness',
      help: "Young's modulus. Stiffer material deforms less under a load, and can take longer to solve.",
      unit: 'Pa',
      default: defaults.youngsModulus,
      min: 1,
      max: 1e12,
      soft: [1e3, 1e8],
      logarithmic: true,
    },
    poissonRatio: {
      label: 'Poisson ratio',
      help: 'How much the material bulges when squeezed. Near 0.5 it keeps its volume.',
      default: defaults.poissonRatio,
      min: 0,
      max: 0.499,
      soft: [0, 0.49],
    },
  };
}
