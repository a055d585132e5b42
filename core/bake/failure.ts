import { SolverFault } from '../../kernels/fault';
import { SiltError } from '../errors';

const ADVICE: Record<SolverFault['kind'], string> = {
  capacity: "raise the Solver's spacing",
  crowding: "shorten the Solver's time step or stiffen the material",
  divergence: "shorten the Solver's time step or raise its iterations",
  device: 'the finished frames are kept, so bake again to carry on',
};

/** Turns a fault of the solver into a sentence for the artist. Other errors pass through. */
export function explainFailure(error: unknown, frame: number): unknown {
  if (!(error instanceof SolverFault)) return error;
  return new SiltError(`The solver stopped at frame ${frame} because ${error.message}: ${ADVICE[error.kind]}.`);
}
