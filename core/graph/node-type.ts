/** What the evaluator needs to know of a type of node. It is given the types, and knows none of its own. */
import type { Keyable } from '../animation/keys';
import type { Track } from '../animation/track';
import { type ParamVariants, paramsFor } from './param-variants';
import type { Params, ParamValues } from './params';
import type { SceneNode, Setup } from './setup';

export interface Input<Socket extends string = string> {
  type: Socket;
  label: string;
  /** How many wires it takes: exactly one, at most one, or any number. */
  wires: 'one' | 'optional' | 'many';
}

/** The values that a text parameter could be set to, for the inspector to show as a list. */
export interface Offer {
  options: [value: string, label: string][];
  /** The option that means the same as the parameter's present value, if any does. */
  chosen?: string;
}

/** Whatever a node reads from here is recorded, and the node is evaluated again when that changes. */
export interface EvaluationContext<Values = ParamValues, Setting extends string = string> {
  /** A value that belongs to the whole scene, which a node may read without a wire. */
  setting(name: Setting | 'fps' | 'startFrame'): number;
  /** For messages that are shown after the evaluation. */
  nodeName(): string;
  /** What the inspector calls a parameter of another node. */
  labelOf(node: string, param: string): string;
  /**
   * A track of `compute`'s result as keyframes change the parameters. Anything else that `compute` uses must be passed
   * as `recipe`, so that it reaches the bake's key.
   */
  overTime<Value>(compute: (params: Values) => Value, recipe?: unknown): Track<Value>;
  /** The values of a parameter's keyframes, or its one value if it has none. */
  keyedValues(param: string): Keyable[];
  readFile(path: string): Promise<Uint8Array>;
  /** Gives the inspector a list to pick from, even if the node then fails. */
  offer(param: string, offer: Offer): void;
  signal?: AbortSignal;
}

export interface NodeOutput<Value> {
  value: Value;
  /** A few words to show on the node in the graph view. */
  summary: string;
  warnings?: string[];
}

export type MaybePromise<T> = T | Promise<T>;

export interface NodeType<Socket extends string = string> {
  /** The name in scene files. */
  type: string;
  inputs: Record<string, Input<Socket>>;
  output: Socket | null;
  params: Params;
  variants?: ParamVariants;
  /**
   * A sentence on what is wrong with the node's place among the others, if anything is. It runs on every evaluation,
   * so it may read the whole setup, which `evaluate` may not.
   */
  check?(node: SceneNode, setup: Setup, registry: NodeRegistry): string | undefined;
  evaluate(
    params: ParamValues,
    inputs: Record<string, unknown>,
    context: EvaluationContext,
  ): MaybePromise<NodeOutput<unknown>>;
}

/** Stands for a setting whose value is invalid. The nodes that read it wait for the node that `cause` names. */
export class InvalidSetting extends Error {
  constructor(override readonly cause: string) {
    super(`Node ${JSON.stringify(cause)} has an invalid setting.`);
  }
}

export type SettingValues = Record<string, number | InvalidSetting>;

/** The node types and socket types that an evaluator works with. */
export interface NodeRegistry {
  typeOf(node: SceneNode): NodeType;
  socketLabels: Record<string, string>;
  /** The settings besides `fps` and `startFrame`, which come from the timeline. */
  settingsOf(setup: Setup): SettingValues;
}

export const paramsIn = (registry: NodeRegistry, node: SceneNode): Params =>
  paramsFor(registry.typeOf(node), node.params);

/** The input of the same type as the node's output, which a bypassed node passes straight through. */
export function passingInputOf({ inputs, output }: NodeType): string | undefined {
  return Object.keys(inputs).find((name) => inputs[name].type === output);
}
