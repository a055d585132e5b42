import type { Vec3 } from '../vec3';

export const EASES = ['smooth', 'linear', 'hold'] as const;

export type Keyable = number | Vec3;

export interface Key {
  readonly frame: number;
  readonly value: Keyable;
  /** How the value is interpolated from this key to the next. */
  readonly ease: (typeof EASES)[number];
}

/** The curve between two keys, with a number for each component. Nothing else affects the values in that span. */
export interface Segment {
  start: number;
  end: number;
  from: number[];
  to: number[];
  ease: Key['ease'];
  /** The slopes at its two ends, if its ease is smooth. */
  slopes?: [number[], number[]];
}

export const componentsOf = (value: Keyable): number[] => (typeof value === 'number' ? [value] : value);

/** `keys` are in order of frame. Before the first and after the last, the value holds. */
export function valueAtFrame(keys: readonly Key[], frame: number): Keyable {
  const next = keys.findIndex((key) => key.frame > frame);
  if (next <= 0) return keys[next === 0 ? 0 : keys.length - 1].value;
  const { start, end, from, to, ease, slopes } = segmentAfter(keys, next - 1);
  const span = end - start;
  const s = ease === 'hold' ? 0 : (frame - start) / span;
  const values = from.map((first, axis) => {
    const rise = to[axis] - first;
    if (!slopes) return first + s * rise;
    const [leaving, arriving] = slopes.map((slope) => span * slope[axis]);
    return first + s * s * (3 - 2 * s) * rise + s * (1 - s) * ((1 - s) * leaving - s * arriving);
  });
  return typeof keys[0].value === 'number' ? values[0] : (values as Vec3);
}

/** The segments in which the value changes. */
export function changesOf(keys: readonly Key[]): Segment[] {
  return keys
    .slice(1)
    .map((_, index) => segmentAfter(keys, index))
    .filter(({ from, to }) => from.some((value, axis) => value !== to[axis]));
}

function segmentAfter(keys: readonly Key[], index: number): Segment {
  const { frame: start, ease } = keys[index];
  const [from, to] = [index, index + 1].map((k) => componentsOf(keys[k].value));
  const slopesAt = (k: number): number[] => from.map((_, axis) => slopeAt(keys, k, axis));
  const slopes: Segment['slopes'] = ease === 'smooth' ? [slopesAt(index), slopesAt(index + 1)] : undefined;
  return { start, end: keys[index + 1].frame, from, to, ease, slopes };
}

/** Flat at the ends and at turning points, so that a curve never overshoots its keys (Fritsch and Butland 1984). */
function slopeAt(keys: readonly Key[], index: number, axis: number): number {
  if (index === 0 || index === keys.length - 1) return 0;
  const height = (k: number): number => componentsOf(keys[k].value)[axis];
  const [before, after] = [index - 1, index].map(
    (k) => (height(k + 1) - height(k)) / (keys[k + 1].frame - keys[k].frame),
  );
  return before * after > 0 ? (2 * before * after) / (before + after) : 0;
}
