import { defineModel } from './model';
import { densityParameter } from './parameters';

export const water = defineModel({
  name: 'water',
  label: 'Water',
  appearance: 'liquid',
  parameters: { density: densityParameter(1000) },
  presets: [{ label: 'Water', color: '#4a9fdc', values: { density: 1000 } }],
});
