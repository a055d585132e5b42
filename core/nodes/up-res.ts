import { withNodeName } from '../graph/node-errors';
import type { GrainGenerator } from '../simulation/derived';
import { scatterGrains } from '../upres/grains';
import { runInSlices } from '../work';
import { defineNode } from './definition';
import { describeFilter, materialsOf, POST_PROCESS_INPUTS, particlesOf } from './post-process';
import { seedParam } from './shared';

export const upResNode = defineNode({
  type: 'upRes',
  label: 'Up-res',
  keywords: ['Point Replicate', 'POP Replicate', 'Child Particles', 'Upres', 'Render Grains'],
  category: 'Output',
  help: 'Replaces each particle with several finer grains that follow it. Wire emitters into Filter to leave out the rest.',
  inputs: POST_PROCESS_INPUTS,
  output: 'grains',
  params: {
    count: {
      kind: 'number',
      label: 'Grains',
      help: 'How many grains replace each particle.',
      default: 8,
      integer: true,
      min: 1,
      max: 1000,
      soft: [2, 64],
      keepsBake: true,
    },
    spread: {
      kind: 'number',
      label: 'Spread',
      help: "The greatest distance from a grain to its particle, in multiples of the Solver's spacing.",
      default: 0.8,
      min: 0,
      max: 10,
      soft: [0.4, 1.5],
      keepsBake: true,
    },
    size: {
      kind: 'number',
      label: 'Size',
      help: "Scales the grains. At 1, a particle's grains together have the particle's volume.",
      default: 1,
      above: 0,
      max: 10,
      soft: [0.3, 2],
      keepsBake: true,
    },
    sizeVariation: {
      kind: 'number',
      label: 'Size variation',
      help: 'The fraction by which a radius may differ from the mean.',
      default: 0.3,
      min: 0,
      below: 1,
      soft: [0, 0.8],
      keepsBake: true,
    },
    colorVariation: {
      kind: 'number',
      label: 'Colour variation',
      help: "The fraction by which a grain's brightness may differ from its particle's.",
      default: 0.12,
      min: 0,
      max: 1,
      soft: [0, 0.5],
      keepsBake: true,
    },
    seed: { ...seedParam, keepsBake: true },
  },
  evaluate(params, { simulation, only }, { nodeName }) {
    const [name, materials] = [nodeName(), materialsOf(simulation, only)];
    const value: GrainGenerator = {
      simulation,
      grainsOf: (frame, signal) =>
        withNodeName(name, runInSlices(scatterGrains(particlesOf(frame, materials), params), signal)),
    };
    return { value, summary: `${params.count} for 1, of ${describeFilter(only)}` };
  },
});
