/** Six significant digits, but whole numbers exactly: a seed or a frame that is nearly right is wrong. */
export function formatNumber(value: number): string {
  const shown = Number.isInteger(value) ? value : Number(value.toPrecision(6));
  const size = Math.abs(shown);
  const [plain, scientific] = [String(shown), shown.toExponential().replace('e+', 'e')];
  const isExtreme = size >= 1e5 || (size > 0 && size < 1e-4);
  return isExtreme && scientific.length <= plain.length ? scientific : plain;
}

/** Undefined unless the text is a finite number. */
export function parseNumber(text: string): number | undefined {
  // "1,000" could be a thousand or one, so a comma is a decimal point only where it cannot be grouping.
  if (/^\s*$|[1-9]\d*,\d{3}\s*$/.test(text)) return undefined;
  const number = Number(text.replace(',', '.'));
  return Number.isFinite(number) ? number : undefined;
}
