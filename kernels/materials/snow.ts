import type { MaterialModel } from './model';
import { ELASTIC, packingHardening } from './parameters';
import source from './snow.wgsl?raw';

export const snow: MaterialModel = {
  name: 'snow',
  label: 'Stomakhin snow',
  parameters: {
    ...ELASTIC,
    criticalCompression: {
      label: 'Crushes at',
      help: 'The squeeze, as a share of its length, past which it packs.',
      default: 0.025,
      min: 0,
      max: 0.9,
      soft: [0.005, 0.05],
    },
    criticalStretch: {
      label: 'Tears at',
      help: 'The stretch, as a share of its length, past which it breaks.',
      default: 0.0075,
      min: 0,
      max: 10,
      soft: [0.001, 0.02],
    },
    packingHardening,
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
    source,
    returnMap: 'returnSnow',
    stiffening: 'snowStiffening',
    packs: 'moduli',
    constants: (values) => [
      Math.log1p(-values.criticalCompression),
      Math.log1p(values.criticalStretch),
      values.packingHardening,
    ],
    // The work of packing, stress over hardening, takes up the kinetic energy.
    impactStiffening: ({ density, youngsModulus, criticalCompression, packingHardening }, speed) =>
      Math.min(
        1 + (packingHardening * density * speed ** 2) / (2 * youngsModulus * criticalCompression || 1),
        Math.exp(0.4 * packingHardening),
      ),
    strength: (values) => values.youngsModulus * values.criticalCompression,
  },
};
