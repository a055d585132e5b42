import { rounded } from '../wording';
import { defineNode } from './definition';

export const gravityNode = defineNode({
  type: 'gravity',
  label: 'Gravity',
  category: 'World',
  help: 'Accelerates every particle alike.',
  inputs: {},
  output: 'force',
  params: {
    acceleration: {
      kind: 'vector',
      label: 'Acceleration',
      help: 'On Earth, 9.81 downwards.',
      unit: 'm/s²',
      default: [0, -9.81, 0],
      min: -1e4,
      max: 1e4,
      soft: [-20, 20],
      animatable: true,
    },
  },
  evaluate: ({ acceleration }, _inputs, { overTime }) => ({
    value: { gravity: overTime((now) => now.acceleration) },
    summary: `${rounded(Math.hypot(...acceleration))} m/s²`,
  }),
});
