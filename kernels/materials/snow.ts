import { defineModel } from './model';
import { elasticParameters } from './parameters';

export const snow = defineModel({
  name: 'snow',
  label: 'Stomakhin snow',
  parameters: {
    ...elasticParameters({ density: 200, youngsModulus: 5e4, poissonRatio: 0.2 }),
    criticalCompression: {
      label: 'Critical compression',
      help: 'How far snow can be compressed, as a fraction of its length, before it compacts permanently.',
      default: 0.025,
      min: 0,
      max: 0.9,
      soft: [0.005, 0.05],
    },
    criticalStretch: {
      label: 'Critical stretch',
      help: 'How far snow can be stretched, as a fraction of its length, before it breaks.',
      default: 0.0075,
      min: 0,
      max: 10,
      soft: [0.001, 0.02],
    },
    packingHardening: {
      label: 'Hardening',
      help: 'How quickly snow stiffens as it is compacted, and softens as it is torn. High values are icy and brittle.',
      default: 10,
      min: 0,
      max: 1000,
      soft: [1, 30],
      logarithmic: true,
    },
  },
  presets: [
    {
      label: 'Powder snow',
      color: '#f4f8fc',
      values: {
        density: 200,
        youngsModulus: 5e4,
        poissonRatio: 0.2,
        criticalCompression: 0.02,
        criticalStretch: 0.004,
        packingHardening: 8,
      },
    },
  ],
  law: {
    hardens: 'moduli',
    constants: (values) => ({
      minStrain: Math.log1p(-values.criticalCompression),
      maxStrain: Math.log1p(values.criticalStretch),
      hardening: values.packingHardening,
    }),
    // Snow compacts until the plastic work, which is stress over hardening, has absorbed the kinetic energy.
    impactStiffening: ({ density, youngsModulus, criticalCompression, packingHardening }, speed) =>
      Math.min(
        1 + (packingHardening * density * speed ** 2) / (2 * youngsModulus * criticalCompression || 1),
        Math.exp(0.4 * packingHardening),
      ),
    strength: (values) => values.youngsModulus * values.criticalCompression,
  },
});
