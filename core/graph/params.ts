import type { Limits } from '../../kernels/materials/model';
import type { Vec3 } from '../vec3';

export type ParamValue = number | boolean | string | Vec3;
export type ParamValues = Record<string, ParamValue>;

interface Described {
  label: string;
  help: string;
  /** Hides a parameter that has no effect given the others. */
  appliesWhen?: (values: ParamValues) => boolean;
  /** Hides the parameter while this input has a wire, because the input replaces it. */
  unlessWired?: string;
  /** True if it changes only how the result looks, so that changing it keeps the bake. Colours need not say so. */
  keepsBake?: boolean;
  /** True if it is seldom needed, so that the inspector folds it away. */
  advanced?: boolean;
}

export interface NumberRange extends Limits {
  integer?: boolean;
  /** True for a frame number, which moves with the timeline when the shot is renumbered. */
  isFrame?: boolean;
}

export type Param = Described &
  (
    | (NumberRange & { kind: 'number'; default: number; animatable?: boolean })
    | (NumberRange & { kind: 'numberOrAuto'; default: number | 'auto' })
    | (NumberRange & { kind: 'vector'; default: Vec3; animatable?: boolean })
    | { kind: 'toggle'; default: boolean }
    /** Scene files and `--set` accept `hiddenOptions`, but the editor does not offer them. */
    | { kind: 'choice'; default: string; options: Record<string, string>; hiddenOptions?: readonly string[] }
    | { kind: 'color'; default: string }
    /** A name or a number. With `namesNode` it holds another node's name, and follows that node when it is renamed. */
    | { kind: 'text'; default: string; namesNode?: boolean }
    /** A file that is read. Absolute in memory, relative to the scene on disk. */
    | { kind: 'asset'; default: string; extensions: readonly string[] }
    /** A file that is written, kept as typed. A relative path starts at the scene's folder. */
    | { kind: 'output'; default: string; extensions: readonly string[] }
  );

export type Params = Record<string, Param>;

interface ValueOfKind {
  number: number;
  numberOrAuto: number | 'auto';
  vector: Vec3;
  toggle: boolean;
  choice: string;
  color: string;
  text: string | number;
  asset: string;
  output: string;
}

export type ValuesOf<P extends Params> = { [Name in keyof P]: ValueOfKind[P[Name]['kind']] };

export const keepsBake = (param: Param): boolean => param.kind === 'color' || Boolean(param.keepsBake);

export const isAnimatable = (param?: Param): boolean => Boolean(param && 'animatable' in param && param.animatable);

/** The same parameter, but able to take keyframes. */
export const animatable = <P extends Param>(param: P): P => ({ ...param, animatable: true });

/** The values and labels that the editor lists for a choice. A hidden option is listed only while it is `current`. */
export function offeredOptions(
  { options, hiddenOptions }: Param & { kind: 'choice' },
  current: ParamValue,
): [string, string][] {
  return Object.entries(options).filter(([option]) => option === current || !hiddenOptions?.includes(option));
}

export function defaultValues(params: Params): ParamValues {
  return Object.fromEntries(Object.entries(params).map(([name, param]) => [name, param.default]));
}

/** Says what `value` should have been when it is the wrong kind of thing, as in "must be a number". */
export function kindProblem(param: Param, value: unknown): string | undefined {
  const unless = (fits: boolean, expected: string): string | undefined =>
    fits ? undefined : `must be ${expected}, not ${abbreviate(value)}`;
  switch (param.kind) {
    case 'number':
      return unless(Number.isFinite(value), 'a number');
    case 'numberOrAuto':
      return unless(value === 'auto' || Number.isFinite(value), 'a number or "auto"');
    case 'vector':
      return unless(Array.isArray(value) && value.length === 3 && value.every(Number.isFinite), 'three numbers');
    case 'toggle':
      return unless(typeof value === 'boolean', 'true or false');
    case 'choice':
      return unless(
        typeof value === 'string' && Object.hasOwn(param.options, value),
        `one of ${Object.keys(param.options).join(', ')}`,
      );
    case 'color':
      return unless(typeof value === 'string' && /^#[0-9a-f]{6}$/i.test(value), 'a colour like "#d9b77c"');
    case 'text':
      return unless(typeof value === 'string' || Number.isFinite(value), 'a name or a number');
    case 'asset':
    case 'output':
      return unless(typeof value === 'string', 'a path');
  }
}

/** Names the first value that is unknown or of the wrong kind, as in "density must be a number". */
export function valuesProblem(params: Params, values: Record<string, unknown>): string | undefined {
  for (const [name, value] of Object.entries(values)) {
    const problem = Object.hasOwn(params, name)
      ? kindProblem(params[name], value)
      : `is not one of its parameters (${Object.keys(params).join(', ') || 'it has none'})`;
    if (problem) return `${JSON.stringify(name).slice(1, -1)} ${problem}`;
  }
  return undefined;
}

/** Says which hard limit a value of the right kind breaks, as in "must be above 0, not -1". */
export function rangeProblem(param: Param, value: ParamValue): string | undefined {
  if (!('soft' in param) || value === 'auto') return undefined;
  for (const number of [value].flat() as number[]) {
    const limit = brokenLimit(param, number);
    if (limit) return `must be ${limit}, not ${number}`;
  }
  return undefined;
}

/** Its hard limits, as in "above 0 and at most 1000". Those that only guard against overflow are left out. */
export function describeLimits(param: Param): string {
  if (!('soft' in param)) return '';
  const limits = {
    above: param.min === undefined ? param.above : undefined,
    'at least': param.min,
    below: param.below,
    'at most': param.max,
  };
  return Object.entries(limits)
    .filter(([, limit]) => limit !== undefined && Math.abs(limit) < 1e6)
    .map(([words, limit]) => `${words} ${limit}`)
    .join(' and ');
}

function brokenLimit({ integer, min, max, above, below }: NumberRange, value: number): string | undefined {
  if (integer && !Number.isInteger(value)) return 'a whole number';
  if (above !== undefined && value <= above) return `above ${above}`;
  if (min !== undefined && value < min) return `at least ${min}`;
  if (below !== undefined && value >= below) return `below ${below}`;
  if (max !== undefined && value > max) return `at most ${max}`;
  return undefined;
}

function abbreviate(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}
