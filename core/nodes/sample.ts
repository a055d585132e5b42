import { shapeSamplerOf } from '../emission/filling';
import { counted } from '../wording';
import { defineNode } from './definition';
import { lengthParam, seedParam } from './shared';

/** With fewer particles than this a body has almost no interior. */
const TOO_FEW = 100;

export const sampleNode = defineNode({
  type: 'sample',
  label: 'Sample',
  keywords: ['Scatter', 'Points from Volume', 'Distribute Points in Volume', 'Fill'],
  category: 'Particles',
  help: "Fills a mesh with evenly scattered points, at the Solver's spacing.",
  inputs: { mesh: { type: 'mesh', label: 'Mesh', wires: 'one' } },
  output: 'points',
  params: {
    fill: {
      kind: 'choice',
      label: 'Fill',
      help: 'Volume fills the inside of the mesh. Shell fills a layer centred on its surface, so the mesh need not be closed.',
      default: 'volume',
      options: { volume: 'Volume', shell: 'Shell' },
    },
    thickness: {
      ...lengthParam(
        'Thickness',
        'How thick the shell is. It must be about two particle spacings thick to resist bending.',
        0.08,
      ),
      appliesWhen: ({ fill }) => fill === 'shell',
    },
    seed: seedParam,
  },
  async evaluate({ fill, thickness, seed }, { mesh: shape }, { setting, signal }) {
    const spacing = setting('spacing');
    const fillAt = shapeSamplerOf(shape, { fill, spacing, thickness, seed });
    const samples = await fillAt(0, signal);
    const count = samples.positions.length / 3;
    return {
      value: { ...samples, spacing, shape, fillAt },
      summary: counted(count, 'particle'),
      warnings: [
        ...(samples.warnings ?? []),
        ...(count < TOO_FEW ? ["Few particles fit: for more detail, lower the Solver's spacing."] : []),
      ],
    };
  },
});
