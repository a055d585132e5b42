import { SiltError } from '../errors';
import { paramsFor } from '../graph/param-variants';
import type { Params, ParamValues } from '../graph/params';
import * as nodes from './all';
import { CATEGORIES, type NodeDefinition } from './definition';
import { SOCKET_LABELS } from './sockets';

const OUTPUTS = [...Object.keys(SOCKET_LABELS), null];

const needsWire = ({ inputs, output }: NodeDefinition): boolean =>
  Object.values(inputs).some(({ type, wires }) => wires === 'one' || type === output);

/** In the order in which a graph is wired: by category, then by what they give, sources first, and then by label. */
export const NODE_DEFINITIONS: readonly NodeDefinition[] = Object.values(nodes).sort(
  (a, b) =>
    CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category) ||
    OUTPUTS.indexOf(a.output) - OUTPUTS.indexOf(b.output) ||
    Number(needsWire(a)) - Number(needsWire(b)) ||
    a.label.localeCompare(b.label, 'en'),
);

export function definitionOf(type: string): NodeDefinition {
  const definition = NODE_DEFINITIONS.find((candidate) => candidate.type === type);
  if (!definition) throw new SiltError(`Silt has no node of type ${JSON.stringify(type)}.`);
  return definition;
}

/** A node's parameters as they are declared for its present values. A Material's ranges and help follow its model. */
export function paramsOf({ type, params }: { type: string; params: ParamValues }): Params {
  return paramsFor(definitionOf(type), params);
}

/** What a search finds a node by besides its label: its keywords, and the labels of its parameters. */
export function searchTermsOf({ keywords = [], params, variants }: NodeDefinition): string[] {
  const declared = [params, ...Object.values(variants?.params ?? {})].flatMap((some) => Object.values(some));
  return [...keywords, ...declared.map(({ label }) => label)];
}
