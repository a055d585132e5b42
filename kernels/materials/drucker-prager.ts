import source from './drucker-prager.wgsl?raw';
import type { MaterialModel } from './model';

export const druckerPrager: MaterialModel = {
  name: 'drucker-prager',
  label: 'Drucker-Prager (sand)',
  parameters: {
    frictionAngle: {
      label: 'Friction angle',
      help: 'Friction between grains, as in a triaxial test. Higher angles make steeper piles.',
      unit: '°',
      default: 30,
      min: 0,
      max: 60,
      soft: [10, 45],
    },
    cohesion: {
      label: 'Cohesion',
      help: 'The stretch that the material bears before it parts. Dry sand has none.',
      default: 0,
      min: 0,
      max: 0.5,
      soft: [0, 0.002],
    },
    volumeCorrection: {
      label: 'Keep volume',
      help: 'Without it, sand swells each time that it is thrown apart.',
      default: true,
    },
  },
  presets: [
    {
      label: 'Dry sand',
      color: '#d9b77c',
      values: { density: 1600, youngsModulus: 1e6, poissonRatio: 0.3, frictionAngle: 30, cohesion: 0 },
    },
  ],
  source,
  returnMap: 'returnDruckerPrager',
  constants({ frictionAngle, cohesion, volumeCorrection }) {
    const sine = Math.sin((frictionAngle * Math.PI) / 180);
    return [(Math.sqrt(2 / 3) * 2 * sine) / (3 - sine), cohesion, volumeCorrection];
  },
};
