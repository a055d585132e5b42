import source from './elastic.wgsl?raw';
import type { MaterialModel } from './model';
import { ELASTIC } from './parameters';

export const elastic: MaterialModel = {
  name: 'elastic',
  label: 'Elastic',
  parameters: ELASTIC,
  presets: [
    { label: 'Jelly', color: '#e0566b', values: { density: 1100, youngsModulus: 8e4, poissonRatio: 0.4 } },
    { label: 'Rubber', color: '#4d6fd0', values: { density: 1100, youngsModulus: 1e6, poissonRatio: 0.45 } },
  ],
  law: {
    source,
    isRadial: true,
    returnMap: 'returnElastic',
    bond: 'firm',
    constants: () => [],
    strength: () => Infinity,
  },
};
