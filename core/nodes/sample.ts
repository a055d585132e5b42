import { defineNode } from '../graph/definition';
import { sampleVolume } from '../sampling';
import { counted } from '../wording';

/** With fewer particles than this a body has no interior to speak of. */
const TOO_FEW = 100;

export const sampleNode = defineNode({
  type: 'sample',
  label: 'Sample',
  category: 'Particles',
  help: "Fills a mesh with evenly scattered points, at the Solver's spacing.",
  inputs: { mesh: { type: 'mesh', label: 'Mesh', wires: 'one' } },
  output: 'points',
  params: {
    seed: {
      kind: 'number',
      label: 'Seed',
      help: 'Another seed gives another scatter of the same quality.',
      default: 1,
      integer: true,
      min: 0,
      max: 2 ** 32 - 1,
      soft: [0, 100],
    },
  },
  async evaluate({ seed }, { mesh: shape }, { setting, signal }) {
    const spacing = setting('spacing');
    const { positions, volume } = await sampleVolume(shape.mesh, { spacing, seed, signal });
    const count = positions.length / 3;
    return {
      value: { positions, volume, spacing },
      summary: counted(count, 'particle'),
      warnings: count < TOO_FEW ? ["So few particles cannot hold a shape: lower the Solver's spacing."] : [],
    };
  },
});
