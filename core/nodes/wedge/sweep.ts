/** The values through which one Wedge node takes its parameter. */

import { SiltError } from '../../errors';
import type { Param, ParamValue } from '../../graph/params';
import { parseValue } from '../../graph/parse-value';
import { hashOf, Random } from '../../numbers';

/** Slurm's default limit on a job array allows no more. */
export const MAX_VARIANTS = 1000;

/** A Wedge node's parameters. */
export interface Sweep {
  node: string | number;
  parameter: string | number;
  /** `all`, `x`, `y` or `z`. */
  component: string;
  /** `list`, `range` or `random`. */
  mode: string;
  values: string | number;
  from: number;
  to: number;
  count: number;
  logarithmic: boolean;
  seed: number;
  together: boolean;
}

/** Commas separate the items, except within quotes or brackets. */
const ITEM = /\s*(?:"[^"]*"|\[[^\][]*\])\s*(?=,|$)|[^,]+/g;

export function itemsOf(list: string | number): string[] {
  const items = (String(list).match(ITEM) ?? []).map((item) => item.trim()).filter(Boolean);
  return items.map((item) => item.replace(/^"(.*)"$/s, '$1'));
}

export const lengthOf = (sweep: Sweep): number => (sweep.mode === 'list' ? itemsOf(sweep.values).length : sweep.count);

/** An item of a list that does not suit `param` stays text, for the caller to refuse. */
export function valuesOf(sweep: Sweep, param: Param): ParamValue[] {
  if (sweep.mode !== 'list') return numbersOf(sweep, param);
  const items = itemsOf(sweep.values);
  if (items.length === 0) throw new SiltError('Its list of values is empty.');
  return items.map((item) => parseValue(item, param));
}

function numbersOf(sweep: Sweep, param: Param): number[] {
  const { mode, from, to, count, logarithmic } = sweep;
  if (!('soft' in param)) throw new SiltError(`${sweep.parameter} is not a number, so only a list can sweep it.`);
  if (logarithmic && !(from > 0 && to > 0)) throw new SiltError('A logarithmic sweep needs both ends above 0.');
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const between = (start: number, end: number, fraction: number): number =>
    logarithmic ? start * (end / start) ** fraction : start + (end - start) * fraction;
  const readable = (value: number): number =>
    Math.min(high, Math.max(low, shortened(value, Math.min(high - low, logarithmic ? value : Infinity))));

  if (mode === 'range') {
    return Array.from({ length: count }, (_, step) => {
      const value = step === 0 ? from : step === count - 1 ? to : readable(between(from, to, step / (count - 1)));
      return param.integer ? Math.round(value) : value;
    });
  }
  const random = new Random(streamOf(sweep));
  return Array.from({ length: count }, () =>
    param.integer
      ? Math.floor(between(Math.ceil(low), Math.floor(high) + 1, random.next()))
      : readable(between(low, high, random.next())),
  );
}

/** Rounds to about a ten-thousandth of `scale`, so that a value can be read and typed. */
function shortened(value: number, scale: number): number {
  const quantum = 10 ** (Math.floor(Math.log10(scale)) - 4);
  return quantum > 0 ? Number((Math.round(value / quantum) * quantum).toPrecision(14)) : value;
}

/**
 * Different parameters draw different numbers from one seed. The node's name is left out, so that renaming it keeps
 * them.
 */
function streamOf({ seed, parameter, component }: Sweep): number {
  return [...`${parameter}.${component}`].reduce((hash, letter) => hashOf(hash, letter.charCodeAt(0), 1), seed);
}
