import source from './cam-clay.wgsl?raw';
import { bulkModulus, type MaterialModel } from './model';
import { ELASTIC, packingHardening } from './parameters';

export const camClay: MaterialModel = {
  name: 'cam-clay',
  label: 'Cam-Clay',
  parameters: {
    ...ELASTIC,
    compaction: {
      label: 'Compaction',
      help: 'How packed it starts. Its crushing strength is about this times packing times its bulk stiffness.',
      default: 0.005,
      min: 0,
      max: 10,
      soft: [1e-3, 0.3],
      logarithmic: true,
    },
    tensileRatio: {
      label: 'Tensile ratio',
      help: 'Its strength when pulled, as a share of its strength when crushed.',
      default: 0.3,
      min: 0,
      max: 100,
      soft: [0, 1],
    },
    packingHardening,
    shearRatio: {
      label: 'Shear ratio',
      help: 'Shear strength over pressure at the critical state (M). 1.2 is a friction angle of 30°.',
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
    source,
    isRadial: true,
    returnMap: 'returnCamClay',
    packs: 'surface',
    constants: (values) => [values.compaction, values.tensileRatio, values.packingHardening, values.shearRatio],
    strength: (values) => bulkModulus(values) * Math.sinh(Math.min(values.packingHardening * values.compaction, 10)),
  },
};
