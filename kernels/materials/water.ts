import type { MaterialModel } from './model';
import { density } from './parameters';

export const water: MaterialModel = {
  name: 'water',
  label: 'Water',
  parameters: { density },
  presets: [{ label: 'Water', color: '#4a9fdc', values: { density: 1000 } }],
};
