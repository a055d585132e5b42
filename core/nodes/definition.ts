import type { Keyable } from '../animation/keys';
import type { Track } from '../animation/track';
import type { ParamVariants } from '../graph/param-variants';
import type { Params, ParamValues, ValuesOf } from '../graph/params';
import type { SocketType, SocketValues } from './sockets';

export interface Input {
  type: SocketType;
  label: string;
  /** How many wires it takes: exactly one, at most one, or any number. */
  wires: 'one' | 'optional' | 'many';
}

type Inputs = Record<string, Input>;

type InputValues<I extends Inputs> = {
  [Name in keyof I]: {
    one: SocketValues[I[Name]['type']];
    optional: SocketValues[I[Name]['type']] | undefined;
    many: SocketValues[I[Name]['type']][];
  }[I[Name]['wires']];
};

/** Values that belong to the whole scene, which a node may read without a wire. */
export interface SceneSettings {
  /** The Solver's spacing: one resolution for every Sample node. */
  spacing: number;
  fps: number;
  startFrame: number;
}

/** What a text parameter could be set to. */
export interface Offer {
  options: [value: string, label: string][];
  /** The option that means the same as its present value, if any does. */
  chosen?: string;
}

/** Whatever a node takes from here is recorded, and a change in it evaluates the node again. */
export interface EvaluationContext<Values = ParamValues> {
  setting(name: keyof SceneSettings): number;
  /** For messages that outlive the evaluation. */
  nodeName(): string;
  /** What the inspector calls a parameter of another node. */
  labelOf(node: string, param: string): string;
  /** What `compute` makes of the parameters at each time, as their keys change them. `recipe` is all else it uses. */
  overTime<Value>(compute: (params: Values) => Value, recipe?: unknown): Track<Value>;
  /** The values of a parameter's keys, or its plain value alone. */
  keyedValues(param: string): Keyable[];
  readFile(path: string): Promise<Uint8Array>;
  /** Gives the inspector a list to pick from, even if the node then fails. */
  offer(param: string, offer: Offer): void;
  signal?: AbortSignal;
}

export interface Outcome<Value> {
  value: Value;
  /** A few words for the face of the node. */
  summary: string;
  warnings?: string[];
}

export interface Preset {
  label: string;
  values: ParamValues;
}

export const CATEGORIES = ['Geometry', 'Particles', 'World', 'Output'] as const;

interface Declaration<I extends Inputs, P extends Params, O extends SocketType | null> {
  /** The name in scene files. */
  type: string;
  label: string;
  category: (typeof CATEGORIES)[number];
  help: string;
  inputs: I;
  output: O;
  params: P;
  variants?: ParamVariants;
  presets?: Preset[];
  /**
   * A pure function of its arguments, with keyed parameters as on the first frame. Throws `SiltError` with a sentence
   * that the node's name will precede.
   */
  evaluate(
    params: ValuesOf<P>,
    inputs: InputValues<I>,
    context: EvaluationContext<ValuesOf<P>>,
  ): MaybePromise<Outcome<O extends SocketType ? SocketValues[O] : null>>;
}

type MaybePromise<T> = T | Promise<T>;

export interface NodeDefinition extends Omit<Declaration<Inputs, Params, SocketType | null>, 'evaluate'> {
  evaluate(
    params: ParamValues,
    inputs: Record<string, unknown>,
    context: EvaluationContext,
  ): MaybePromise<Outcome<unknown>>;
}

/** Types `evaluate` from the sockets and parameters beside it. The evaluator checks values against the same. */
export function defineNode<const I extends Inputs, P extends Params, O extends SocketType | null>(
  declaration: Declaration<I, P, O>,
): NodeDefinition {
  return declaration as unknown as NodeDefinition;
}
