import type { SolverMethod } from '../../kernels/world';
import { SiltError } from '../errors';
import { defineNode } from '../graph/definition';
import { planSimulation } from '../simulation/plan';
import { counted } from '../wording';

const METHOD_LABELS: Record<SolverMethod, string> = { 'gauss-seidel': 'Coloured Gauss-Seidel' };

export const solverNode = defineNode({
  type: 'solver',
  label: 'Solver',
  category: 'Output',
  help: 'Simulates its emitters among its colliders and forces. A scene has one.',
  inputs: {
    emitters: { type: 'emitter', label: 'Emitters', wires: 'many' },
    colliders: { type: 'collider', label: 'Colliders', wires: 'many' },
    forces: { type: 'force', label: 'Forces', wires: 'many' },
  },
  output: 'simulation',
  params: {
    spacing: {
      kind: 'number',
      label: 'Spacing',
      help: 'The distance between particles. Half the spacing is eight times as many.',
      unit: 'm',
      default: 0.04,
      above: 0,
      min: 1e-5,
      max: 1000,
      soft: [0.002, 0.2],
      logarithmic: true,
    },
    timeStep: {
      kind: 'numberOrAuto',
      label: 'Time step',
      help: 'The longest step, shortened so that a frame is a whole number of steps. Auto follows speed and stiffness.',
      unit: 's',
      default: 'auto',
      above: 0,
      min: 1e-7,
      max: 1,
      soft: [5e-5, 5e-3],
      logarithmic: true,
    },
    iterations: {
      kind: 'number',
      label: 'Iterations',
      help: 'Passes over the constraints in each step.',
      default: 4,
      integer: true,
      min: 1,
      max: 1000,
      soft: [1, 20],
    },
    method: {
      kind: 'choice',
      label: 'Method',
      help: 'How the constraints are solved.',
      default: 'gauss-seidel',
      options: METHOD_LABELS,
    },
    smoothing: {
      kind: 'number',
      label: 'Smoothing',
      help: "XSPH: the share of its neighbours' velocity that a particle takes on in each step.",
      default: 0.01,
      min: 0,
      max: 0.5,
      soft: [0, 0.1],
    },
  },
  async evaluate(params, inputs, { setting }) {
    if (inputs.emitters.length === 0) throw new SiltError('Nothing is wired into its Emitters input.');
    const settings = { ...params, method: params.method as SolverMethod, fps: setting('fps') };
    const { simulation, warnings } = await planSimulation(settings, inputs);
    return { value: simulation, summary: counted(simulation.radii.length, 'particle'), warnings };
  },
});
