import { SiltError } from '../errors';
import type { Offer } from './node-type';

/** By parameter. */
export type Offers = Record<string, Offer>;

export type GraphNodeResult<Output> =
  | { state: 'done'; output: Output | null; summary: string; warnings: string[]; offers?: Offers }
  | { state: 'failed'; message: string; offers?: Offers }
  /** `cause` names the failed node that this one waits for. */
  | { state: 'blocked'; cause: string }
  /** It counts as absent, because the node that `cause` names is bypassed. */
  | { state: 'off'; cause: string };

export interface GraphEvaluation<Output> {
  /** By node name. An unchanged node keeps the very same result object. */
  results: Map<string, GraphNodeResult<Output>>;
  /** The nodes whose `evaluate` ran, in order. */
  evaluated: string[];
}

export const isOff = ({ results }: GraphEvaluation<unknown>, name: string): boolean =>
  results.get(name)?.state === 'off';

/** The output of a node, or a `SiltError` naming the node that keeps it from having one. */
export function requireOutput<Output>({ results }: GraphEvaluation<Output>, name: string): Output | null {
  const result = results.get(name);
  if (result?.state === 'done') return result.output;
  if (result?.state === 'blocked') return requireOutput({ results, evaluated: [] }, result.cause);
  if (result?.state === 'off') throw new SiltError(`Node ${JSON.stringify(result.cause)} is bypassed.`);
  throw new SiltError(`Node ${JSON.stringify(name)}: ${result?.message ?? 'It was not evaluated.'}`);
}
