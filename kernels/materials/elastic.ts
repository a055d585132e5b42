import { defineModel } from './model';
import { elasticParameters } from './parameters';

export const elastic = defineModel({
  name: 'elastic',
  label: 'Elastic',
  appearance: 'glossy',
  parameters: elasticParameters({ density: 1100, youngsModulus: 8e4, poissonRatio: 0.4 }),
  presets: [
    { label: 'Jelly', color: '#e0566b', values: { density: 1100, youngsModulus: 8e4, poissonRatio: 0.4 } },
    { label: 'Rubber', color: '#4d6fd0', values: { density: 1100, youngsModulus: 1e6, poissonRatio: 0.45 } },
  ],
  law: {
    isRadial: true,
    hourglassControl: 'elastic',
    constants: () => ({}),
    strength: () => Infinity,
  },
});
