import { SolverFault } from '../../kernels/fault';
import { SiltError } from '../errors';
import { causeOf } from '../simulation/cause';
import type { Simulation } from '../simulation/plan';
import type { Vec3 } from '../vec3';

const ADVICE: Partial<Record<SolverFault['kind'], string>> = {
  capacity: "raise the Solver's spacing",
  tables: 'merge or remove some',
  device: 'the finished frames are kept, so bake again to carry on',
};

/** A bake that stopped because of what happened at one place. */
export class BakeStopped extends SiltError {
  constructor(
    message: string,
    /** The frame that could not be solved. */
    readonly frame: number,
    readonly position: Vec3,
  ) {
    super(message);
  }
}

/** Turns a fault of the solver into a sentence for the artist. Other errors pass through. */
export function explainFailure(error: unknown, frame: number, simulation: Simulation): unknown {
  if (!(error instanceof SolverFault)) return error;
  const opening = `The solver stopped at frame ${frame} because ${error.message}`;
  if (!error.site) return new SiltError(`${opening}: ${ADVICE[error.kind]}.`);
  const { position } = error.site;
  // To a tenth of the spacing or so, however far it is from the origin.
  const decimals = Math.max(Math.ceil(-Math.log10(simulation.plan.world.spacing)), 0) + 1;
  const place = position.map((value) => Number(value.toFixed(decimals))).join(', ');
  return new BakeStopped(`${opening} at (${place}) m: ${causeOf(simulation, error.site)}.`, frame, position);
}
