import { EXPORT_EXTENSIONS, exporterFor } from '../export';
import { defineNode } from '../graph/definition';
import { fileNameOf } from '../wording';

export const exportNode = defineNode({
  type: 'export',
  label: 'Export',
  category: 'Output',
  help: 'Names a cache to write: Alembic, or a PLY file for each frame.',
  inputs: { simulation: { type: 'simulation', label: 'Simulation', wires: 'one' } },
  output: null,
  params: {
    path: {
      kind: 'output',
      label: 'File',
      help: "Ends in .abc or .ply, and starts at the scene's folder. #### stands for the frame number.",
      default: 'export/particles.abc',
      extensions: EXPORT_EXTENSIONS,
    },
  },
  evaluate: ({ path }, { simulation }) => ({
    value: null,
    summary: `${exporterFor(path).label}: ${fileNameOf(path)}`,
    warnings: simulation.cloths.length > 0 ? ['Only particles are written, not cloth.'] : [],
  }),
});
