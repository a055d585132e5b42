/** Why a solve cannot go on. The message is a clause, as in "the GPU was lost". */
export class SolverFault extends Error {
  override name = 'SolverFault';

  constructor(
    readonly kind: 'capacity' | 'tables' | 'crowding' | 'divergence' | 'device',
    message: string,
  ) {
    super(message);
  }
}
