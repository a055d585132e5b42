/** The nodes that the editor and the command line add on the user's behalf. Nothing else needs to name their types. */
import type { ParamValues } from '../graph/params';
import type { Vec3 } from '../vec3';
import { clothNode } from './cloth';
import { colliderNode } from './collider';
import type { NodeDefinition } from './definition';
import { emitterNode } from './emitter';
import { exportNode } from './export';
import { gravityNode } from './gravity';
import { materialNode } from './material';
import { meshFileNode } from './mesh-file';
import { sphereNode } from './primitives';
import { sampleNode } from './sample';
import { solverNode } from './solver';
import { transformNode } from './transform';
import { wedgeNode } from './wedge';

/** A node that is yet to be added to a scene. */
export interface Recipe {
  type: string;
  /** A number is appended if it is taken. By default it is the type. */
  name?: string;
  /** The parameters that it leaves out take their defaults. */
  params?: Record<string, unknown>;
}

const recipeFor =
  ({ type }: NodeDefinition) =>
  (params?: Recipe['params'], name?: string): Recipe => ({ type, name, params });

export const solverRecipe = recipeFor(solverNode);
export const exportRecipe = recipeFor(exportNode);
export const wedgeRecipe = recipeFor(wedgeNode);
export const transformRecipe = recipeFor(transformNode);
export const meshFileRecipe = recipeFor(meshFileNode);
export const gravityRecipe = recipeFor(gravityNode);

export const groundRecipe = (): Recipe => ({ type: colliderNode.type, name: 'ground' });

/** The ball that live mode adds to a scene with nothing to push with. */
export const pusherChain = (radius: number, center: Vec3): Recipe[] => [
  { type: sphereNode.type, name: 'ball', params: { radius, center } },
  { type: colliderNode.type, name: 'pusher' },
];

export const MESH_USES = ['material', 'collider', 'cloth'] as const;
export type MeshUse = (typeof MESH_USES)[number];

export const MATERIAL_PRESETS = materialNode.presets ?? [];

/** The nodes between a mesh and the Solver, in order. `fill` and `material` apply only to a mesh that is filled. */
export function chainFor(use: MeshUse, values: { fill?: ParamValues; material?: ParamValues } = {}): Recipe[] {
  if (use !== 'material') return [{ type: (use === 'cloth' ? clothNode : colliderNode).type }];
  return [
    { type: sampleNode.type, params: values.fill },
    { type: materialNode.type, params: values.material },
    { type: emitterNode.type },
  ];
}

/** The position in a chain of the node whose parameters the user will want first: the last, unless it only emits. */
export const mainNodeOf = (chain: Recipe[]): number => chain.findLastIndex(({ type }) => type !== emitterNode.type);
