import { defineNode } from '../graph/definition';
import { rounded } from '../wording';

export const emitterNode = defineNode({
  type: 'emitter',
  label: 'Emitter',
  category: 'Particles',
  help: 'Releases matter into the simulation on the first frame.',
  inputs: { matter: { type: 'matter', label: 'Matter', wires: 'one' } },
  output: 'emitter',
  params: {
    velocity: {
      kind: 'vector',
      label: 'Velocity',
      help: 'How fast the particles start.',
      unit: 'm/s',
      default: [0, 0, 0],
      min: -1000,
      max: 1000,
      soft: [-10, 10],
    },
  },
  evaluate({ velocity }, { matter }) {
    const speed = Math.hypot(...velocity);
    return { value: { ...matter, velocity }, summary: speed === 0 ? 'From rest' : `At ${rounded(speed)} m/s` };
  },
});
