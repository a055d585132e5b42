import source from './elastic.wgsl?raw';
import type { MaterialModel } from './model';

export const elastic: MaterialModel = {
  name: 'elastic',
  label: 'Elastic (jelly)',
  parameters: {},
  presets: [{ label: 'Jelly', color: '#e0566b', values: { density: 1100, youngsModulus: 1e5, poissonRatio: 0.4 } }],
  source,
  returnMap: 'returnElastic',
  constants: () => [],
};
