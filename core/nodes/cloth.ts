import { refine } from '../geometry/refine';
import { counted } from '../wording';
import { runInSlices } from '../work';
import { defineNode } from './definition';
import { colorParam, frictionParam } from './shared';

export const clothNode = defineNode({
  type: 'cloth',
  label: 'Cloth',
  keywords: ['Vellum Cloth', 'Vellum Constraints', 'Fabric'],
  category: 'Particles',
  help: 'Makes cloth of any triangle mesh. Wire it into the Solver like an emitter, and hold it with a Pin.',
  inputs: { mesh: { type: 'mesh', label: 'Mesh', wires: 'one' } },
  output: 'emitter',
  params: {
    color: colorParam('#c9504a'),
    density: {
      kind: 'number',
      label: 'Weight',
      help: 'Mass per area. Shirt cotton is 0.15 and canvas 0.4.',
      unit: 'kg/m²',
      default: 0.4,
      min: 1e-4,
      max: 1e4,
      soft: [0.05, 5],
      logarithmic: true,
    },
    stretchStiffness: {
      kind: 'number',
      label: 'Stretch',
      help: 'Stiffness: the pull per width that would double its length.',
      unit: 'N/m',
      default: 10000,
      min: 1e-3,
      max: 1e9,
      soft: [10, 1e5],
      logarithmic: true,
    },
    bendStiffness: {
      kind: 'number',
      label: 'Bend',
      help: 'Stiffness: higher values give fewer, rounder folds.',
      unit: 'N·m',
      default: 2e-5,
      min: 0,
      max: 1e6,
      soft: [1e-7, 0.1],
      logarithmic: true,
    },
    friction: { ...frictionParam, default: 0.5, animatable: false },
    drag: {
      kind: 'number',
      label: 'Air drag',
      help: 'How quickly still air slows it.',
      unit: '1/s',
      default: 1,
      min: 0,
      max: 1000,
      soft: [0, 10],
    },
    edgeLength: {
      kind: 'number',
      label: 'Longest edge',
      help: "Longer edges are split. It is in multiples of the Solver's spacing.",
      default: 3,
      min: 0.5,
      max: 1e6,
      soft: [1, 10],
    },
  },
  presets: [
    { label: 'Silk', values: { density: 0.08, stretchStiffness: 3000, bendStiffness: 1e-6, friction: 0.25 } },
    { label: 'Cotton', values: { density: 0.15, stretchStiffness: 5000, bendStiffness: 5e-6, friction: 0.5 } },
    { label: 'Canvas', values: { density: 0.4, stretchStiffness: 10000, bendStiffness: 2e-5, friction: 0.5 } },
    { label: 'Leather', values: { density: 1.2, stretchStiffness: 30000, bendStiffness: 2e-3, friction: 0.7 } },
    { label: 'Latex', values: { density: 0.3, stretchStiffness: 300, bendStiffness: 5e-6, friction: 0.9 } },
  ],
  inspector: { swatch: 'color' },
  async evaluate({ color, edgeLength, ...physics }, { mesh: shape }, { setting, signal, nodeName }) {
    const mesh = await runInSlices(refine(shape.mesh, edgeLength * setting('spacing')), signal);
    return {
      value: {
        kind: 'cloth' as const,
        color,
        nodeName: nodeName(),
        cloth: { name: `cloth ${JSON.stringify(nodeName())}`, ...mesh, ...physics },
      },
      summary: counted(mesh.indices.length / 3, 'triangle'),
    };
  },
});
