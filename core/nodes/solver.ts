import type { SolverMethod } from '../../kernels/world';
import { SiltError } from '../errors';
import { CRUSHED_PARTICLE_MODES, type CrushedParticleMode } from '../simulation/crushed';
import { planSimulation } from '../simulation/planner';
import { QUALITIES, type Quality } from '../simulation/quality';
import { counted } from '../wording';
import { checkIsOnlySolver } from './active-solver';
import { defineNode } from './definition';

const METHOD_LABELS: Record<SolverMethod, string> = {
  stress: 'Stress (warm-started)',
  'gauss-seidel': 'Coloured Gauss-Seidel',
  jacobi: 'Jacobi',
  'semi-implicit': 'Ablation: semi-implicit',
  'plain-jacobi': 'Ablation: undamped Jacobi',
};

export const solverNode = defineNode({
  type: 'solver',
  label: 'Solver',
  keywords: [
    'MPM Solver',
    'MPM Container',
    'Vellum Solver',
    'FLIP Solver',
    'DOP Network',
    'Domain',
    'Particle Separation',
    'Substeps',
    'Resolution',
  ],
  category: 'Output',
  help: 'Simulates the emitters, colliders and forces that are wired into it. A scene has one Solver.',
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
      help: 'The particle separation, which sets the resolution. Halving it gives eight times as many particles.',
      unit: 'm',
      default: 0.04,
      above: 0,
      min: 1e-5,
      max: 1000,
      soft: [0.002, 0.2],
      logarithmic: true,
    },
    quality: {
      kind: 'choice',
      label: 'Quality',
      help: 'Sets the automatic time step and iterations, trading speed for accuracy. It does not change the material.',
      default: 'normal',
      options: Object.fromEntries(Object.entries(QUALITIES).map(([name, { label }]) => [name, label])),
    },
    crushedParticles: {
      kind: 'choice',
      label: 'Crushed particles',
      help: 'What happens to particles that are crushed between colliders. Kept particles freeze in place until there is room again.',
      default: 'remove',
      options: CRUSHED_PARTICLE_MODES,
    },
    timeStep: {
      kind: 'numberOrAuto',
      label: 'Time step',
      advanced: true,
      help: 'The longest substep. It is shortened so that a frame is a whole number of substeps. Auto follows speed (the CFL condition) and stiffness.',
      unit: 's',
      default: 'auto',
      above: 0,
      min: 1e-7,
      max: 1,
      soft: [5e-5, 5e-3],
      logarithmic: true,
    },
    iterations: {
      kind: 'numberOrAuto',
      label: 'Iterations',
      advanced: true,
      help: 'Constraint iterations in each substep. Auto follows Quality, and adds more when a fixed time step is too long.',
      default: 'auto',
      integer: true,
      min: 1,
      max: 1000,
      soft: [1, 20],
    },
    method: {
      kind: 'choice',
      label: 'Method',
      advanced: true,
      help: "How the constraints are solved. Stress suits nearly every scene. Gauss-Seidel and Jacobi are the XPBI paper's methods, for comparison.",
      default: 'stress',
      options: METHOD_LABELS,
      // These ablations exist to be measured against, and give wrong or unstable results.
      hiddenOptions: ['semi-implicit', 'plain-jacobi'],
    },
    smoothing: {
      kind: 'number',
      label: 'Velocity smoothing',
      advanced: true,
      help: "XSPH damping: how far a particle's velocity is blended towards its neighbours' in one automatic substep of Normal quality. It is rescaled for other time steps.",
      default: 0.01,
      min: 0,
      max: 0.5,
      soft: [0, 0.1],
    },
    positionCorrection: {
      kind: 'toggle',
      label: 'Position correction',
      advanced: true,
      help: 'Pushes apart particles that come too close, so that they do not clump. Turn it off only to see what it does.',
      default: true,
    },
  },
  inspector: { extras: ['bakeNotices'] },
  check: checkIsOnlySolver,
  async evaluate(params, inputs, { setting }) {
    if (inputs.emitters.length === 0) throw new SiltError('Nothing is wired into its Emitters input.');
    const choices = {
      method: params.method as SolverMethod,
      quality: params.quality as Quality,
      crushedParticles: params.crushedParticles as CrushedParticleMode,
    };
    const { simulation, warnings } = await planSimulation({ ...params, ...choices, fps: setting('fps') }, inputs);
    const { world, emission } = simulation.plan;
    const count = world.particles.ids.length;
    const contents = [
      count > 0 && counted(count, 'particle'),
      emission.sources.some(({ start, period }) => start > 0 || period < Infinity) &&
        (count > 0 ? 'more to come' : 'Emits as it plays'),
      world.cloths.length > 0 && counted(world.cloths.length, 'cloth'),
    ];
    return { value: simulation, summary: contents.filter(Boolean).join(', '), warnings };
  },
});
