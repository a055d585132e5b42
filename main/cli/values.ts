/** Parsers for what is typed on the command line. */
import type { FrameRange } from '../../core/export/files';
import { resolveUserPath } from '../disk/paths';
import { UsageError } from './session';

export function refuse(flag: string, expected: string, text: string): never {
  throw new UsageError(`${flag} must be ${expected}, not ${JSON.stringify(text)}.`);
}

export const path =
  (label: string) =>
  (text: string): string =>
    text ? resolveUserPath(process.cwd(), text) : refuse(label, 'a path', text);

/** Resolves only relative paths. A bare name is looked up on the PATH, and an absolute path may be a farm worker's. */
export const executable =
  (flag: string) =>
  (text: string): string => {
    if (!/^\P{Cc}+$/u.test(text)) refuse(flag, "a program's name or path", text);
    return /^(?![a-z]:)[^/\\]+[/\\]/i.test(text) ? path(flag)(text) : text;
  };

/** It must start with a dash, or sbatch would take it for the script to run. */
export const sbatchOption =
  (flag: string) =>
  (text: string): string =>
    text.startsWith('-') ? text : refuse(flag, 'one option with its value, like --partition=gpu', text);

export const wholeNumber =
  (flag: string, min: number, max: number) =>
  (text: string): number => {
    const value = /^\d+(e\d+)?$/i.test(text) ? Number(text) : Number.NaN;
    return value >= min && value <= max ? value : refuse(flag, `a whole number from ${min} to ${max}`, text);
  };

export const positiveNumber =
  (flag: string) =>
  (text: string): number => {
    const value = Number(text);
    return value > 0 && Number.isFinite(value) ? value : refuse(flag, 'a number above 0', text);
  };

export function frameRange(text: string): FrameRange {
  const match = /^(\d+)(?:-(\d+))?$/.exec(text) ?? refuse('--frames', 'a range like 1-48, or one frame', text);
  const [firstFrame, lastFrame] = [Number(match[1]), Number(match[2] ?? match[1])];
  return firstFrame <= lastFrame ? { firstFrame, lastFrame } : refuse('--frames', 'a range that runs forwards', text);
}

export const oneOf =
  (flag: string, words: readonly string[]) =>
  (text: string): string =>
    words.find((word) => word.toLowerCase() === text.trim().toLowerCase()) ??
    refuse(flag, `one of ${words.join(', ')}`, text);

/** Parses a comma-separated list of `words`, or "all" or "none". */
export const someOf =
  (flag: string, words: readonly string[]) =>
  (text: string): string[] =>
    /^all$/i.test(text) ? [...words] : /^none$/i.test(text) ? [] : text.split(',').map(oneOf(flag, words));

/** For a flag that may be given several times. */
export const repeated =
  <Value>(parse: (text: string) => Value) =>
  (text: string, earlier: Value[] = []): Value[] => [...earlier, parse(text)];
