import { SolverFault } from '../../kernels/fault';
import { SiltError } from '../errors';

const ADVICE: Record<SolverFault['kind'], string> = {
  capacity: "raise the Solver's spacing",
  tables: 'merge or remove some',
  crowding: 'shorter steps did not help, so stiffen the material or give it room',
  divergence: 'shorter steps did not help, so look for material that is crushed or far too stiff for its step',
  device: 'the finished frames are kept, so bake again to carry on',
};

/** Turns a fault of the solver into a sentence for the artist. Other errors pass through. */
export function explainFailure(error: unknown, frame: number): unknown {
  if (!(error instanceof SolverFault)) return error;
  return new SiltError(`The solver stopped at frame ${frame} because ${error.message}: ${ADVICE[error.kind]}.`);
}
