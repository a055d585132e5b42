import { DECIMAL } from '../decimal';
import type { Param, ParamValue } from './params';

export const AXES = ['x', 'y', 'z'];

const SWITCH_WORDS = new Map([
  ['true', true],
  ['on', true],
  ['false', false],
  ['off', false],
]);

/**
 * Reads a value as people type it. A single number sets all three components of a vector. Text that does not suit
 * `param` is returned as it is, for the caller to refuse.
 */
export function parseValue(text: string, param: Param): ParamValue {
  const word = text.toLowerCase();
  switch (param.kind) {
    case 'toggle':
      return SWITCH_WORDS.get(word) ?? text;
    case 'choice':
      return Object.keys(param.options).find((option) => option.toLowerCase() === word) ?? text;
    case 'number':
    case 'numberOrAuto':
      return DECIMAL.test(text) ? Number(text) : text;
    case 'vector': {
      const parts = text.replace(/^\[(.*)\]$/s, '$1').split(',');
      if (parts.length === 2 || parts.length > 3 || !parts.every((part) => DECIMAL.test(part.trim()))) return text;
      const [x, y = x, z = x] = parts.map(Number);
      return [x, y, z];
    }
    default:
      return text;
  }
}
