import { defineModel } from './model';
import { elasticParameters } from './parameters';

const PASTE = { youngsModulus: 1e5, poissonRatio: 0.45 };

export const herschelBulkley = defineModel({
  name: 'herschel-bulkley',
  label: 'Herschel-Bulkley',
  appearance: 'glossy',
  parameters: {
    ...elasticParameters({ density: 1700, youngsModulus: 1e5, poissonRatio: 0.45 }),
    yieldStress: {
      label: 'Yield stress',
      help: 'Below this stress the material holds its shape. It flows when its von Mises stress reaches this.',
      unit: 'Pa',
      default: 5000,
      min: 0,
      max: 1e12,
      soft: [10, 2e4],
      logarithmic: true,
    },
    flowIndex: {
      label: 'Flow index',
      help: 'Below 1 it is shear thinning, like paint. Above 1 it is shear thickening, like cornflour in water.',
      default: 1,
      min: 0.1,
      max: 10,
      soft: [0.2, 3],
    },
    consistency: {
      label: 'Consistency',
      help: 'Resistance to flow past the yield stress. At a flow index of 1 it is twice the viscosity.',
      unit: 'Pa·sʰ',
      default: 10,
      min: 0,
      max: 1e9,
      soft: [0.1, 1000],
      logarithmic: true,
    },
  },
  presets: [
    {
      label: 'Mud',
      color: '#5e4630',
      values: { ...PASTE, density: 1700, yieldStress: 1200, flowIndex: 0.5, consistency: 150 },
    },
    {
      label: 'Foam',
      color: '#f3f0e8',
      values: {
        density: 80,
        youngsModulus: 5000,
        poissonRatio: 0.4,
        yieldStress: 150,
        flowIndex: 0.4,
        consistency: 25,
      },
    },
    {
      label: 'Paint',
      color: '#2f7fd1',
      values: { ...PASTE, density: 1300, yieldStress: 30, flowIndex: 0.6, consistency: 15 },
    },
    {
      label: 'Honey',
      color: '#dc9a1e',
      values: { ...PASTE, density: 1420, yieldStress: 0, flowIndex: 1, consistency: 60 },
    },
  ],
  law: {
    keepsVolume: true,
    hourglassControl: 'viscous',
    isRadial: true,
    constants: ({ yieldStress, flowIndex, consistency }) => ({ yieldStress, flowIndex, consistency }),
    // The flow stress at the shear rate of an impact, which is about 100 per second.
    strength: (values) => values.yieldStress + values.consistency * 100 ** values.flowIndex,
  },
});
