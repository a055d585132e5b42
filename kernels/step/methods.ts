/**
 * The stages of one time step, for each method, to be read beside algorithm 1 of Yu et al. 2024. The lists in capitals
 * are the same for every method, and are in shared-stages.ts. compile.ts turns a list into dispatches.
 */
import type { SolverMethod } from '../world';
import {
  CCD,
  CLOTH_ITERATION,
  COLLIDE,
  FIND_CLOTH_CONTACTS,
  FIND_CONTACTS,
  FIND_NEIGHBOURS,
  PREDICT,
  UPDATE,
} from './shared-stages';
import type { StepStages } from './stage';

/** The default. docs/stress-form.md derives it. */
const STRESS_FORM: StepStages = {
  start: [
    ...PREDICT, // v = v^n + dt f / m
    ...FIND_CONTACTS,
    ...FIND_NEIGHBOURS, // section 4.2
    { kernel: 'solve/stress_start', over: 'particles', when: ['HAS_SOLID'] }, // L (eq. 10), and tau = tau^n
    { kernel: 'solve/density_start', over: 'particles', when: ['HAS_FLUID'] },
    { kernel: 'solve/gather', over: 'particles' },
    ...FIND_CLOTH_CONTACTS,
    ...COLLIDE,
  ],
  iteration: [
    { kernel: 'solve/stress', over: 'particles', when: ['HAS_SOLID'] }, // eqs. 11, 14 and 21, and the next tau
    { kernel: 'solve/density', over: 'particles', when: ['HAS_FLUID'] },
    { kernel: 'solve/gather', over: 'particles' }, // eq. 18
    ...CLOTH_ITERATION,
    ...COLLIDE,
  ],
  end: [
    ...CCD,
    ...UPDATE, // XSPH (eq. 20), F and x (eq. 22)
  ],
};

/** The paper's own algorithm. */
const GAUSS_SEIDEL: StepStages = {
  start: [
    ...PREDICT, // v = v^n + dt f / m
    ...FIND_CONTACTS,
    ...FIND_NEIGHBOURS, // section 4.2
    { kernel: 'search/count_colours', over: 'particles' }, // section 4.3
    { kernel: 'search/list_colours', over: 'particles' },
    { kernel: 'solve/lambda_start', over: 'particles', when: ['HAS_SOLID'] }, // L (eq. 10), and lambda = 0
    { kernel: 'solve/density_start', over: 'particles', when: ['HAS_FLUID'] },
    { kernel: 'solve/gather', over: 'particles', when: ['HAS_FLUID'] },
    ...FIND_CLOTH_CONTACTS,
    ...COLLIDE,
  ],
  iteration: [
    { kernel: 'solve/gauss_seidel', over: 'particles.colours', when: ['HAS_SOLID'] }, // eqs. 11 to 14, 17 and 19
    { kernel: 'solve/copy_motions', over: 'particles', when: ['HAS_FLUID'] },
    { kernel: 'solve/density', over: 'particles', when: ['HAS_FLUID'] },
    { kernel: 'solve/gather', over: 'particles', when: ['HAS_FLUID'] },
    { kernel: 'solve/separate', over: 'particles.colours', when: ['POSITION_CORRECTION'] }, // eq. 21
    ...CLOTH_ITERATION,
    ...COLLIDE,
  ],
  end: [
    { kernel: 'solve/copy_motions', over: 'particles' },
    ...CCD,
    ...UPDATE, // XSPH (eq. 20), F and x (eq. 22)
  ],
};

/** The paper's Jacobi variant. */
const JACOBI: StepStages = {
  start: [
    ...PREDICT, // v = v^n + dt f / m
    ...FIND_CONTACTS,
    ...FIND_NEIGHBOURS, // section 4.2
    { kernel: 'solve/lambda_start', over: 'particles', when: ['HAS_SOLID'] }, // L (eq. 10), and lambda = 0
    { kernel: 'solve/density_start', over: 'particles', when: ['HAS_FLUID'] },
    { kernel: 'solve/gather', over: 'particles', when: ['HAS_FLUID'] },
    ...FIND_CLOTH_CONTACTS,
    { kernel: 'contact/collide', over: 'particles', when: ['HAS_CONTACTS', 'GATHER_COLLIDES'], unless: 'HAS_FLUID' },
    ...COLLIDE,
  ],
  iteration: [
    { kernel: 'solve/jacobi', over: 'particles', when: ['HAS_SOLID'] }, // eqs. 11 to 14, 17 and 21
    { kernel: 'solve/density', over: 'particles', when: ['HAS_FLUID'] },
    { kernel: 'solve/gather', over: 'particles' }, // eq. 18
    ...CLOTH_ITERATION,
    ...COLLIDE,
  ],
  end: [
    ...CCD,
    ...UPDATE, // XSPH (eq. 20), F and x (eq. 22)
  ],
};

export const METHODS: Record<SolverMethod, StepStages> = {
  stress: STRESS_FORM,
  'gauss-seidel': GAUSS_SEIDEL,
  jacobi: JACOBI,
  // The ablations differ only in a setting: PLASTICITY_IN_LOOP, and `jacobiDamping`.
  'semi-implicit': GAUSS_SEIDEL,
  'plain-jacobi': JACOBI,
};
