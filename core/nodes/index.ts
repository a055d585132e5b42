import { SiltError } from '../errors';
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
