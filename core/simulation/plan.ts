import type { World } from '../../kernels/world';
import type { EmissionPlan } from './births';
import type { CrushedParticleMode } from './crushed';
import type { ClothEmitter, Collider, ParticleEmitter } from './inputs';
import type { Quality } from './quality';

/** Everything that affects the simulated frames. Colours and other looks stay out, so that changing them keeps the bake. */
export interface Plan {
  world: World;
  emission: EmissionPlan;
  fps: number;
  timeStep: number | 'auto';
  iterations: number | 'auto';
  quality: Quality;
  crushedParticles: CrushedParticleMode;
}

export interface ClothLook {
  color: string;
  /** Counted from `firstVertex` in a frame's cloth arrays. */
  indices: Uint32Array;
  firstVertex: number;
  vertexCount: number;
}

export interface Simulation {
  plan: Plan;
  /** Names the bake in the cache. It is a digest of the plan and of the solver's source code. */
  key: string;
  /** "#rrggbb" for each of the world's materials. */
  palette: string[];
  /** For each material: the mesh's packed colour at each of its source's positions, and whether they are shown. */
  paints: { meshColors?: Uint32Array; isUsed: boolean }[];
  cloths: ClothLook[];
  /** The Material or Cloth node behind each of the world's materials and cloths. */
  nodeNames: { materials: string[]; cloths: string[] };
  /** The emitter behind each of the plan's sources. */
  emitters: ParticleEmitter[];
  /** The Cloth node's value behind each of the world's cloths. */
  clothEmitters: ClothEmitter[];
  /** For naming the cause when a bake stops. */
  colliders: Pick<Collider, 'nodeName' | 'parts'>[];
  /** How many sampled points the first frame leaves out, because they are inside a collider or another emitter's points. */
  culled: number;
}
