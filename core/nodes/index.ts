import { SiltError } from '../errors';
import type { NodeDefinition } from '../graph/definition';
import { colliderNode } from './collider';
import { emitterNode } from './emitter';
import { exportNode } from './export';
import { gravityNode } from './gravity';
import { materialNode } from './material';
import { mergeNode } from './merge';
import { meshFileNode } from './mesh-file';
import { boxNode, cylinderNode, sphereNode } from './primitives';
import { sampleNode } from './sample';
import { solverNode } from './solver';
import { transformNode } from './transform';

export const NODE_DEFINITIONS: readonly NodeDefinition[] = [
  boxNode,
  sphereNode,
  cylinderNode,
  meshFileNode,
  transformNode,
  mergeNode,
  sampleNode,
  materialNode,
  emitterNode,
  colliderNode,
  gravityNode,
  solverNode,
  exportNode,
];

export function definitionOf(type: string): NodeDefinition {
  const definition = NODE_DEFINITIONS.find((candidate) => candidate.type === type);
  if (!definition) throw new SiltError(`Silt has no node of type ${JSON.stringify(type)}.`);
  return definition;
}
