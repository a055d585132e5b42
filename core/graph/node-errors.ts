import { SiltError } from '../errors';

/** Puts a node's name before the message of work that fails after the evaluation. */
export function withNodeName<Value>(node: string, work: Promise<Value>): Promise<Value> {
  return work.catch((error) => {
    throw error instanceof SiltError ? new SiltError(`Node ${JSON.stringify(node)}: ${error.message}`) : error;
  });
}
