import { SiltError } from '../errors';
import { counted, rounded } from '../wording';

export const MAX_PARTICLES = 8_000_000;

/** Keeps the suggested spacing large enough after it has been rounded for the message. */
export const ADVICE_MARGIN = 1.02;

export function tooFine(spacing: number, finest: number): SiltError {
  const limit = counted(MAX_PARTICLES, 'particle');
  return new SiltError(
    `A spacing of ${rounded(spacing)} gives more than the limit of ${limit}; ${rounded(ADVICE_MARGIN * finest)} would fit.`,
  );
}
