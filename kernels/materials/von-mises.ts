import { defineModel } from './model';
import { elasticParameters } from './parameters';

export const vonMises = defineModel({
  name: 'von-mises',
  label: 'Von Mises',
  appearance: 'glossy',
  parameters: {
    ...elasticParameters({ density: 1800, youngsModulus: 1e6, poissonRatio: 0.4 }),
    yieldStress: {
      label: 'Yield stress',
      help: 'Past this stress the material deforms permanently. It flows when its von Mises stress reaches 1.22 times this.',
      unit: 'Pa',
      default: 5000,
      min: 0,
      max: 1e12,
      soft: [1e3, 1e7],
      logarithmic: true,
    },
    hardening: {
      label: 'Hardening',
      help: 'Work hardening: how fast the yield stress rises with plastic strain, as a fraction of the shear stiffness.',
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
    keepsVolume: true,
    isRadial: true,
    constants: ({ yieldStress, hardening }) => ({ yieldStress, hardening }),
    strength: (values) => values.yieldStress,
  },
});
