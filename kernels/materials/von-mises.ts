import type { MaterialModel } from './model';
import { ELASTIC, yieldStress } from './parameters';
import source from './von-mises.wgsl?raw';

export const vonMises: MaterialModel = {
  name: 'von-mises',
  label: 'Von Mises',
  parameters: {
    ...ELASTIC,
    yieldStress,
    hardening: {
      label: 'Hardening',
      help: 'The yield stress gained as the material is worked, as a share of its shear stiffness.',
      default: 0,
      min: 0,
      max: 1000,
      soft: [0, 0.1],
    },
  },
  presets: [
    {
      label: 'Clay',
      color: '#b9714f',
      values: { density: 1800, youngsModulus: 1e6, poissonRatio: 0.4, yieldStress: 6000, hardening: 0 },
    },
    {
      label: 'Plasticine',
      color: '#58a868',
      values: { density: 1600, youngsModulus: 1e6, poissonRatio: 0.4, yieldStress: 15000, hardening: 0.02 },
    },
    {
      label: 'Aluminium',
      color: '#bfc5cc',
      values: { density: 2700, youngsModulus: 7e10, poissonRatio: 0.33, yieldStress: 1e7, hardening: 0.001 },
    },
  ],
  law: {
    source,
    keepsVolume: true,
    isRadial: true,
    returnMap: 'returnVonMises',
    constants: (values) => [values.yieldStress, values.hardening],
    strength: (values) => values.yieldStress,
  },
};
