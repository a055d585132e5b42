import type { Vec3 } from '../geometry/mesh';

export const EASES = ['smooth', 'linear'] as const;

export interface Key {
  readonly frame: number;
  readonly value: Vec3;
  /** How the value travels from this key to the next. */
  readonly ease: (typeof EASES)[number];
}

/** `keys` are in order of frame. Before the first and after the last, the value holds. */
export function valueAtFrame(keys: readonly Key[], frame: number): Vec3 {
  const next = keys.findIndex((key) => key.frame > frame);
  if (next <= 0) return keys[next === 0 ? 0 : keys.length - 1].value;
  const [from, to] = [keys[next - 1], keys[next]];
  const span = to.frame - from.frame;
  const s = (frame - from.frame) / span;
  return from.value.map((start, axis) => {
    const rise = to.value[axis] - start;
    if (from.ease === 'linear') return start + s * rise;
    const [leaving, arriving] = [next - 1, next].map((index) => span * slopeAt(keys, index, axis));
    return start + s * s * (3 - 2 * s) * rise + s * (1 - s) * ((1 - s) * leaving - s * arriving);
  }) as Vec3;
}

/** Flat at the ends and at turning points, so that a curve never overshoots its keys (Fritsch and Butland 1984). */
function slopeAt(keys: readonly Key[], index: number, axis: number): number {
  if (index === 0 || index === keys.length - 1) return 0;
  const [before, after] = [index - 1, index].map(
    (k) => (keys[k + 1].value[axis] - keys[k].value[axis]) / (keys[k + 1].frame - keys[k].frame),
  );
  return before * after > 0 ? (2 * before * after) / (before + after) : 0;
}
