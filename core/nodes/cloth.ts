import { coarseFractionOf, refine } from '../geometry/refine';
import { counted } from '../wording';
import { runInSlices } from '../work';
import { defineNode } from './definition';
import { colorParam, frictionParam } from './shared';

/** An export loses visible folds if this much of its area has edges this many times as long as the simulation's. */
const COARSE = { areaFraction: 0.1, edgeRatio: 4 };
const COARSE_WARNING =
  'Its mesh is much coarser than the simulation, so the export will lose folds: ' +
  'subdivide the mesh, or set Export as to Simulated mesh.';

export const clothNode = defineNode({
  type: 'cloth',
  label: 'Cloth',
  keywords: ['Vellum Cloth', 'Vellum Constraints', 'Fabric'],
  category: 'Particles',
  help: 'Turns any mesh into cloth. Wire it into the Solver like an emitter, and hold it with a Pin.',
  inputs: { mesh: { type: 'mesh', label: 'Mesh', wires: 'one' } },
  output: 'emitter',
  params: {
    color: colorParam('#c9504a'),
    density: {
      kind: 'number',
      label: 'Density',
      help: 'Its mass per square metre. Shirt cotton is about 0.15, and canvas 0.4.',
      unit: 'kg/m²',
      default: 0.4,
      min: 1e-4,
      max: 1e4,
      soft: [0.05, 5],
      logarithmic: true,
    },
    stretchStiffness: {
      kind: 'number',
      label: 'Stretch stiffness',
      help: 'The force on a strip one metre wide that would double its length.',
      unit: 'N/m',
      default: 10000,
      min: 1e-3,
      max: 1e9,
      soft: [10, 1e5],
      logarithmic: true,
    },
    bendStiffness: {
      kind: 'number',
      label: 'Bend stiffness',
      help: 'Resistance to bending. Higher values give fewer, rounder folds.',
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
      help: "The mesh is subdivided for simulation until no edge is longer than this, in multiples of the Solver's spacing.",
      default: 3,
      min: 0.5,
      max: 1e6,
      soft: [1, 10],
    },
    exportMesh: {
      kind: 'choice',
      label: 'Export as',
      help:
        'Input mesh keeps the vertex order and polygons that were wired in. Simulated mesh is subdivided, and shows every ' +
        "fold. Both keep UVs and groups. Automatic is the input mesh, unless that is one of Silt's own shapes and was subdivided.",
      default: 'auto',
      options: { auto: 'Automatic', input: 'Input mesh', simulated: 'Simulated mesh' },
      keepsBake: true,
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
  async evaluate({ color, edgeLength, exportMesh, ...physics }, { mesh: shape }, { setting, signal, nodeName }) {
    const longestEdge = edgeLength * setting('spacing');
    const sourceTriangles: number[] = [];
    const refining = refine(shape.mesh, longestEdge, (source) => sourceTriangles.push(source));
    const mesh = await runInSlices(refining, signal);
    // Nothing outside Silt depends on the vertex order of its own shapes, and a Plane has too few vertices to drape.
    const exportsInputMesh =
      exportMesh === 'auto'
        ? shape.parts.some(({ isImported }) => isImported) || coarseFractionOf(shape.mesh, longestEdge) === 0
        : exportMesh === 'input';
    const losesFolds =
      exportsInputMesh && coarseFractionOf(shape.mesh, COARSE.edgeRatio * longestEdge) > COARSE.areaFraction;
    return {
      value: {
        kind: 'cloth' as const,
        color,
        nodeName: nodeName(),
        cloth: { name: `cloth ${JSON.stringify(nodeName())}`, ...mesh, ...physics },
        inputMesh: shape.mesh,
        sourceTriangles,
        exportsInputMesh,
      },
      summary: counted(mesh.indices.length / 3, 'triangle'),
      warnings: losesFolds ? [COARSE_WARNING] : [],
    };
  },
});
