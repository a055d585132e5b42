import { SiltError } from '../errors';
import type { NodeDefinition } from '../graph/definition';
import { clothNode } from './cloth';
import { colliderNode } from './collider';
import { emitterNode } from './emitter';
import { exportNode } from './export';
import { attractorNode, turbulenceNode, vortexNode, windNode } from './forces';
import { gravityNode } from './gravity';
import { killNode } from './kill';
import { materialNode } from './material';
import { mergeNode } from './merge';
import { meshFileNode } from './mesh-file';
import { pinNode } from './pin';
import { boxNode, cylinderNode, sphereNode } from './primitives';
import { sampleNode } from './sample';
import { solverNode } from './solver';
import { surfaceNode } from './surface';
import { bowlNode, coneNode, planeNode, torusNode } from './surfaces';
import { transformNode } from './transform';
import { upResNode } from './up-res';
import { waveNode } from './wave';
import { wedgeNode } from './wedge';

export const NODE_DEFINITIONS: readonly NodeDefinition[] = [
  boxNode,
  sphereNode,
  cylinderNode,
  planeNode,
  coneNode,
  torusNode,
  bowlNode,
  meshFileNode,
  transformNode,
  waveNode,
  mergeNode,
  sampleNode,
  materialNode,
  emitterNode,
  clothNode,
  colliderNode,
  gravityNode,
  windNode,
  vortexNode,
  turbulenceNode,
  attractorNode,
  pinNode,
  killNode,
  solverNode,
  surfaceNode,
  upResNode,
  exportNode,
  wedgeNode,
];

export function definitionOf(type: string): NodeDefinition {
  const definition = NODE_DEFINITIONS.find((candidate) => candidate.type === type);
  if (!definition) throw new SiltError(`Silt has no node of type ${JSON.stringify(type)}.`);
  return definition;
}
