import type { NumberRange } from '../../core/graph/params';

/** Rounds to six significant digits, but shows integers in full, since seeds and frame numbers must be exact. */
export function formatNumber(value: number): string {
  const shown = Number.isInteger(value) ? value : Number(value.toPrecision(6));
  const size = Math.abs(shown);
  const [plain, scientific] = [String(shown), shown.toExponential().replace('e+', 'e')];
  const isExtreme = size >= 1e5 || (size > 0 && size < 1e-4);
  return isExtreme && scientific.length <= plain.length ? scientific : plain;
}

/** For each of Silt's units, the other units that may be typed, with their conversion factors. */
const OTHER_UNITS: Record<string, Record<string, number>> = {
  m: { µm: 1e-6, um: 1e-6, mm: 1e-3, cm: 0.01, km: 1000, in: 0.0254, ft: 0.3048 },
  s: { µs: 1e-6, us: 1e-6, ms: 1e-3, min: 60 },
  Pa: { kPa: 1e3, MPa: 1e6, GPa: 1e9 },
  'm/s': { 'mm/s': 1e-3, 'cm/s': 0.01, 'km/h': 1 / 3.6, mph: 0.44704 },
  'm/s²': { g: 9.81, 'cm/s²': 0.01 },
  '°': { deg: 1, rad: 180 / Math.PI },
  '°/s': { 'deg/s': 1, 'rad/s': 180 / Math.PI, rpm: 6 },
  'kg/m³': { 'g/cm³': 1000, 'g/ml': 1000 },
  'kg/m²': { 'g/m²': 1e-3, gsm: 1e-3 },
  GB: { MB: 1e-3, TB: 1000 },
};

const normalizeUnit = (unit: string): string => unit.normalize('NFKC').replace(/[\s^]/g, '').toLowerCase();

export function unitsFor(unit = ''): Record<string, number> {
  return unit ? { [unit]: 1, ...OTHER_UNITS[unit] } : { '%': 0.01 };
}

/** Parses a number with an optional unit, and converts it to `unit`. Undefined if the text is not a finite number. */
export function parseNumber(text: string, unit?: string): number | undefined {
  const [, digits, suffix] = /^([-+]?[\d.,]+(?:e[-+]?\d+)?)(.*)$/i.exec(text.trim().replace('−', '-')) ?? [];
  // "1,000" could be a thousand or one, so a comma is a decimal point only where it cannot be grouping.
  if (digits === undefined || /[1-9]\d*,\d{3}$/.test(digits)) return undefined;
  const factor =
    suffix === ''
      ? 1
      : Object.entries(unitsFor(unit)).find(([name]) => normalizeUnit(name) === normalizeUnit(suffix))?.[1];
  const number = Number(digits.replace(',', '.')) * (factor ?? Number.NaN);
  if (!Number.isFinite(number)) return undefined;
  return factor === 1 ? number : Number(number.toPrecision(12));
}

/** One press of an arrow key changes a value as much as a drag of this many pixels. */
export const NUDGE_PIXELS = 10;
/** A drag of this many pixels covers about the whole soft range. */
const PIXELS_ACROSS = 400;

function moved({ soft: [low, high], logarithmic, integer }: NumberRange, value: number, pixels: number): number {
  if (integer) return value + Math.round(pixels / NUDGE_PIXELS);
  if (logarithmic && value > 0) return Number((value * (high / low) ** (pixels / PIXELS_ACROSS)).toPrecision(3));
  const step = 10 ** Math.round(Math.log10((high - low) / PIXELS_ACROSS));
  return Number((value + step * pixels).toFixed(10));
}

/** The value after a drag of some pixels, which is a round number within the hard limits. */
export function nudged(range: NumberRange, value: number, pixels: number): number {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = range;
  // `above` and `below` are exclusive limits, so shorten the drag until the value lies between them.
  for (let reach = Math.round(pixels); reach !== 0; reach -= Math.sign(reach)) {
    const next = Math.min(Math.max(moved(range, value, reach), min), max);
    if (next > above && next < below) return next;
  }
  return value;
}
