import { bulkModulus, defineModel } from './model';
import { elasticParameters } from './parameters';

export const camClay = defineModel({
  name: 'cam-clay',
  label: 'Cam-Clay',
  parameters: {
    ...elasticParameters({ density: 1500, youngsModulus: 1e7, poissonRatio: 0.35 }),
    compaction: {
      label: 'Compaction',
      help: 'How compacted the material starts. Its compressive strength is about Compaction × Hardening × its bulk modulus.',
      default: 0.005,
      min: 0,
      max: 10,
      soft: [1e-3, 0.3],
      logarithmic: true,
    },
    tensileRatio: {
      label: 'Tensile ratio',
      help: 'Tensile strength as a fraction of compressive strength.',
      default: 0.3,
      min: 0,
      max: 100,
      soft: [0, 1],
    },
    packingHardening: {
      label: 'Hardening',
      help: 'How quickly the material strengthens as it is compacted, and weakens as it is torn. High values are brittle.',
      default: 3,
      min: 0,
      max: 1000,
      soft: [0.1, 10],
      logarithmic: true,
    },
    shearRatio: {
      label: 'Critical state slope',
      help: 'Internal friction, as the ratio M of shear strength to pressure. 1.2 is a friction angle of 30°.',
      default: 1.85,
      above: 0,
      max: 10,
      soft: [0.5, 3],
    },
  },
  presets: [
    {
      label: 'Packed snow',
      color: '#e6eef7',
      values: {
        density: 400,
        youngsModulus: 5e5,
        poissonRatio: 0.3,
        compaction: 0.1,
        tensileRatio: 0.25,
        packingHardening: 0.3,
        shearRatio: 1.85,
      },
    },
    {
      label: 'Brittle candy',
      color: '#e8892b',
      values: {
        density: 1500,
        youngsModulus: 1e7,
        poissonRatio: 0.35,
        compaction: 0.005,
        tensileRatio: 0.7,
        packingHardening: 3,
        shearRatio: 2.36,
      },
    },
  ],
  law: {
    isRadial: true,
    hardens: 'surface',
    constants: ({ compaction, tensileRatio, packingHardening, shearRatio }) => ({
      compaction,
      tensileRatio,
      hardening: packingHardening,
      criticalSlope: shearRatio,
    }),
    strength: (values) => bulkModulus(values) * Math.sinh(Math.min(values.packingHardening * values.compaction, 10)),
  },
});
