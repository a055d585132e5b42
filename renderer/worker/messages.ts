/** What crosses between the worker and the page. */
import type { Frame } from '../../core/bake/cache';
import type { TriangleMesh } from '../../core/geometry/mesh';
import type { NodeResult } from '../../core/graph/evaluator';
import type { Points } from '../../core/graph/sockets';
import type { ClothLook } from '../../core/simulation/plan';

export type NodeReport =
  Exclude<NodeResult, { state: 'done' }> | { state: 'done'; summary: string; warnings: string[] };

export interface SceneReport {
  nodes: Map<string, NodeReport>;
  /** Names the bake. Null while the scene cannot be simulated, and then `problem` says why. */
  key: string | null;
  problem?: string;
  cached: number[];
}

export interface Prop {
  mesh: TriangleMesh;
  look: 'solid' | 'glass' | 'guide' | 'selected' | 'loose';
}

export interface PictureRequest {
  index: number;
  selected: string | null;
  /** The `propsTag` of the picture on screen, so that unchanged meshes are not sent again. */
  propsTag: string | null;
}

/** Everything that the viewport shows for one frame. */
export interface Picture {
  key: string | null;
  index: number;
  /** False if the frame is not baked, and then `frame` is the initial state. */
  isBaked: boolean;
  frame: Frame | null;
  cloths: ClothLook[];
  /** The selected node's points, if they are not in the simulation already. */
  points: Pick<Points, 'positions' | 'spacing'> | null;
  groundHeight: number | null;
  propsTag: string;
  props: Prop[] | null;
}

export interface JobRequest {
  startFrame: number;
  endFrame: number;
  /** Absolute. With none, the job only bakes. */
  paths: string[];
}

export type JobEvent =
  | { kind: 'frame'; key: string; index: number }
  | { kind: 'solving' | 'writing'; done: number; total: number; secondsLeft: number | null };

export type JobOutcome =
  | { state: 'done'; files: string[] }
  | { state: 'cancelled' }
  | { state: 'failed'; message: string; whileSolving: boolean };
