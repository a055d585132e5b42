declare module 'virtual:solver-fingerprint' {
  /** A hash of the source code that turns a plan into frames. `packaging/solver-fingerprint.mts` computes it. */
  export const SOLVER_FINGERPRINT: string;
}
