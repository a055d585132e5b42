import type { SolverMethod } from '../../kernels/world';
import { SiltError } from '../errors';
import { CRUSHED_PARTICLE_MODES, type CrushedParticleMode } from '../simulation/crushed';
import { planSimulation } from '../simulation/plan';
import { QUALITIES, type Quality } from '../simulation/time-step';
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
    quality: {
      kind: 'choice',
      label: 'Quality',
      help: 'Sets the automatic time step and iterations. The material stays the same.',
      default: 'normal',
      options: Object.fromEntries(Object.entries(QUALITIES).map(([name, { label }]) => [name, label])),
    },
    crushedParticles: {
      kind: 'choice',
      label: 'Crushed particles',
      help: 'What becomes of particles that colliders leave no room for. Kept ones wait where they are until they have room.',
      default: 'remove',
      options: CRUSHED_PARTICLE_MODES,
    },
    timeStep: {
      kind: 'numberOrAuto',
      label: 'Time step',
      advanced: true,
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
      kind: 'numberOrAuto',
      label: 'Iterations',
      advanced: true,
      help: 'Passes over the constraints in each step. Auto follows the quality, and makes up for a long step.',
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
      help: "How the constraints are solved. The others are the paper's, kept for comparison.",
      default: 'stress',
      options: METHOD_LABELS,
    },
    smoothing: {
      kind: 'number',
      label: 'Smoothing',
      advanced: true,
      help: "XSPH: the share of its neighbours' velocity that a particle takes on in each automatic step of Normal quality.",
      default: 0.01,
      min: 0,
      max: 0.5,
      soft: [0, 0.1],
    },
    positionCorrection: {
      kind: 'toggle',
      label: 'Keep apart',
      advanced: true,
      help: 'Position correction: stops particles from clumping. Turn it off only to see what it does.',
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
