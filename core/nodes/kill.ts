import { constant } from '../animation/track';
import { defineNode } from './definition';
import { fieldIn, OUTSIDE_PARAM } from './region';

export const killNode = defineNode({
  type: 'kill',
  label: 'Kill Volume',
  keywords: ['POP Kill', 'Sink', 'Outflow', 'Delete Particles'],
  category: 'World',
  help: "Removes the particles that enter a region. Wire it into the Solver's Forces input.",
  inputs: { region: { type: 'mesh', label: 'Region', wires: 'one' } },
  output: 'force',
  params: { outside: OUTSIDE_PARAM },
  evaluate: ({ outside }, { region }) => ({
    value: fieldIn(region, 'kill', outside, constant({ feather: 0 })),
    summary: outside ? 'Outside the region' : 'Inside the region',
  }),
});
