import type { MaterialModel } from './model';
import source from './von-mises.wgsl?raw';

export const vonMises: MaterialModel = {
  name: 'von-mises',
  label: 'Von Mises (clay)',
  parameters: {
    yieldStress: {
      label: 'Yield stress',
      help: 'The shear stress (the norm of its deviator) past which the material keeps its new shape.',
      unit: 'Pa',
      default: 5000,
      min: 0,
      max: 1e12,
      soft: [100, 1e6],
      logarithmic: true,
    },
    hardening: {
      label: 'Hardening',
      help: 'How much the yield stress grows as the material is worked.',
      default: 0,
      min: 0,
      max: 1000,
      soft: [0, 1],
    },
  },
  presets: [
    {
      label: 'Clay',
      color: '#b9714f',
      values: { density: 1700, youngsModulus: 5e5, poissonRatio: 0.4, yieldStress: 8000, hardening: 0 },
    },
  ],
  source,
  returnMap: 'returnVonMises',
  constants: ({ yieldStress, hardening }) => [yieldStress, hardening],
};
