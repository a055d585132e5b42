import { bulkModulus, defineModel } from './model';
import { elasticParameters } from './parameters';

export const druckerPrager = defineModel({
  name: 'drucker-prager',
  label: 'Drucker-Prager',
  parameters: {
    ...elasticParameters({ density: 1600, youngsModulus: 1e7, poissonRatio: 0.3 }),
    frictionAngle: {
      label: 'Friction angle',
      help: 'The slope at which a layer starts to flow. Higher angles make steeper piles.',
      unit: '°',
      default: 28,
      min: 0,
      max: 75,
      soft: [10, 50],
    },
    cohesion: {
      label: 'Cohesion',
      help: 'The tension that the material can bear before it separates. Dry sand has none.',
      unit: 'Pa',
      default: 0,
      min: 0,
      max: 1e9,
      soft: [0, 5000],
    },
    volumeCorrection: {
      label: 'Volume correction',
      help: 'Stops sand from gaining volume each time it is scattered and lands again.',
      default: true,
    },
  },
  presets: [
    {
      label: 'Dry sand',
      color: '#d9b77c',
      values: { density: 1600, youngsModulus: 1e7, poissonRatio: 0.3, frictionAngle: 28, cohesion: 0 },
    },
    {
      label: 'Wet sand',
      color: '#a5834f',
      values: { density: 1900, youngsModulus: 1e7, poissonRatio: 0.3, frictionAngle: 35, cohesion: 1200 },
    },
    {
      label: 'Soil',
      color: '#6b4a32',
      values: { density: 1400, youngsModulus: 3e6, poissonRatio: 0.3, frictionAngle: 38, cohesion: 300 },
    },
  ],
  law: {
    keepsVolume: true,
    isRadial: true,
    // The cone is matched to Mohr-Coulomb in plane strain, which is how a heap's flank flows.
    constants: (values) => ({
      coneSlope: (Math.SQRT2 / 3) * Math.sin((values.frictionAngle * Math.PI) / 180),
      cohesionStrain: values.cohesion / (3 * bulkModulus(values)),
      volumeCorrection: values.volumeCorrection,
    }),
    strength: ({ cohesion }) => cohesion,
  },
});
