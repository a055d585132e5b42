import type { Triple } from './world';

/** Where a solve first went wrong. */
export interface FaultSite {
  position: Triple;
  time: number;
  /** An index into the world's materials, or else into its cloths. */
  owner: { material: number } | { cloth: number };
}

/** Why a solve cannot go on. The message is a clause, as in "the GPU was lost". */
export class SolverFault extends Error {
  override name = 'SolverFault';

  constructor(
    readonly kind: 'capacity' | 'tables' | 'neighbours' | 'divergence' | 'device',
    message: string,
    readonly site?: FaultSite,
  ) {
    super(message);
  }
}
