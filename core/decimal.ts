/** A number as people write it. `Number` would also take blanks, hexadecimal and Infinity. */
export const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

const [MINUS, POINT, ZERO] = Array.from('-.0', (character) => character.charCodeAt(0));
/** A double holds every whole number of this many digits exactly, so dividing two of them rounds just as `Number` does. */
const EXACT_DIGITS = 15;

/** The value of a word that matches `DECIMAL`, or else NaN. Short numbers take a faster route, since a mesh has millions. */
export function parseDecimal(word: string): number {
  const isNegative = word.charCodeAt(0) === MINUS;
  let whole = 0;
  let digits = 0;
  let divisor = 0;
  let at = isNegative ? 1 : 0;
  for (; at < word.length; at++) {
    const code = word.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      whole = 10 * whole + (code - ZERO);
      divisor *= 10;
      digits++;
    } else if (code === POINT && divisor === 0) divisor = 1;
    else break;
  }
  if (at < word.length || digits === 0 || digits > EXACT_DIGITS) return DECIMAL.test(word) ? Number(word) : Number.NaN;
  return (isNegative ? -whole : whole) / (divisor || 1);
}
