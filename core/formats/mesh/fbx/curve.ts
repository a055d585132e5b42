import type { Animated } from '../../../../kernels/world';
import { SiltError } from '../../../errors';
import { areAscending, changing, fixed, intervalAround } from '../motion';
import { arrayOf, type FbxRecord } from './record';

const STEPPED = 0x2;
const CUBIC = 0x8;
/** On a stepped key, this takes the next key's value at once. */
const STEP_EARLY = 0x100;
const GIVEN_SLOPES = 0x400;
const NO_OVERSHOOT = 0x4000;
const WEIGHTED_LEAVING = 0x1000000;
const WEIGHTED_ARRIVING = 0x2000000;
/** The slope that leaves a key, the slope that reaches the next, both their weights, and one unused. */
const ATTRIBUTE_FLOATS = 4;
const WHOLE_WEIGHT = 9999;

/** An animation curve, in seconds after `startTick`. Absent if it has no keys. */
export function curveOf(record: FbxRecord, startTick: number, ticksPerSecond: number): Animated<number> | undefined {
  const times = Float64Array.from(arrayOf(record, 'KeyTime'), (tick) => (tick - startTick) / ticksPerSecond);
  const values = Float64Array.from(arrayOf(record, 'KeyValueFloat'));
  if (times.length !== values.length) {
    throw new SiltError(`an animation has ${times.length} key times for ${values.length} values`);
  }
  if (!areAscending(times)) throw new SiltError('the key times of an animation do not run forward');
  if (times.length === 0) return undefined;
  const allFlags = arrayOf(record, 'KeyAttrFlags');
  const data = Float32Array.from(arrayOf(record, 'KeyAttrDataFloat'));
  const weights = new Uint16Array(data.buffer);
  const isLevel = data.every((slope, i) => i % ATTRIBUTE_FLOATS > 1 || slope === 0);
  if (isLevel && values.every((value) => value === values[0])) return fixed(values[0]);
  const attributes = attributeOfEachKey(arrayOf(record, 'KeyAttrRefCount'), times.length);

  /** A key with automatic tangents stores no slope, so it is computed from its neighbours. */
  const automaticSlope = (key: number): number => {
    const secant = (a: number, b: number): number => (values[b] - values[a]) / (times[b] - times[a]) || 0;
    const [before, after] = [Math.max(key - 1, 0), Math.min(key + 1, times.length - 1)];
    const [slope, left, right] = [secant(before, after), secant(before, key), secant(key, after)];
    if (!(allFlags[attributes[key]] & NO_OVERSHOOT)) return slope;
    if (left * right <= 0) return 0;
    return Math.sign(slope) * Math.min(Math.abs(slope), 3 * Math.abs(left), 3 * Math.abs(right));
  };

  return changing((time) => {
    const { from, to, fraction } = intervalAround(times.length, (key) => times[key], time);
    const flags = allFlags[attributes[from]];
    if (fraction === 0) return values[from];
    if (flags & STEPPED) return values[flags & STEP_EARLY ? to : from];
    if (!(flags & CUBIC)) return values[from] + fraction * (values[to] - values[from]);
    const at = ATTRIBUTE_FLOATS * attributes[from];
    const leaving = flags & GIVEN_SLOPES ? data[at] : automaticSlope(from);
    const isArrivalGiven = allFlags[attributes[to]] & GIVEN_SLOPES || !(allFlags[attributes[to]] & CUBIC);
    const arriving = isArrivalGiven ? data[at + 1] : automaticSlope(to);
    const early = flags & WEIGHTED_LEAVING ? weights[2 * at + 4] / WHOLE_WEIGHT : 1 / 3;
    const late = flags & WEIGHTED_ARRIVING ? weights[2 * at + 5] / WHOLE_WEIGHT : 1 / 3;
    const span = times[to] - times[from];
    const handles = [values[from] + leaving * early * span, values[to] - arriving * late * span];
    const along = early === 1 / 3 && late === 1 / 3 ? fraction : parameterAt(fraction, early, 1 - late);
    return bezier(values[from], handles[0], handles[1], values[to], along);
  });
}

/** Attributes are stored once for each run of keys that share them. */
function attributeOfEachKey(runs: ArrayLike<number>, keyCount: number): Uint32Array {
  const attributes = new Uint32Array(keyCount);
  for (let run = 0, key = 0; run < runs.length; run++) {
    const end = key + Math.max(runs[run], 0);
    attributes.fill(run, key, end);
    key = end;
  }
  return attributes;
}

function bezier(a: number, b: number, c: number, d: number, s: number): number {
  const r = 1 - s;
  return r * r * r * a + 3 * r * s * (r * b + s * c) + s * s * s * d;
}

/** Where a curve from 0 to 1 with these handles reaches `fraction`. */
function parameterAt(fraction: number, first: number, second: number): number {
  let [low, high] = [0, 1];
  for (let halving = 0; halving < 40; halving++) {
    const middle = (low + high) / 2;
    if (bezier(0, first, second, 1, middle) < fraction) low = middle;
    else high = middle;
  }
  return low;
}
