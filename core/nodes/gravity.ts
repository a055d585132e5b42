import { rounded } from '../wording';
import { defineNode } from './definition';

export const gravityNode = defineNode({
  type: 'gravity',
  label: 'Gravity',
  keywords: ['Gravity Force', 'POP Force', 'Force Field'],
  category: 'World',
  help: 'Gives all particles and cloth the same acceleration.',
  inputs: {},
  output: 'force',
  params: {
    acceleration: {
      kind: 'vector',
      label: 'Acceleration',
      help: "Earth's gravity is 9.81 m/s² downwards, which is -9.81 along Y.",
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
