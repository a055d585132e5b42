/** What crosses between the worker and the page. */
import type { AdapterReport } from '../../core/bake/adapter';
import type { PresetName } from '../../core/export/presets';
import type { Bounds, TriangleMesh } from '../../core/geometry/mesh';
import type { NodeResult, Offers } from '../../core/nodes/evaluator';
import type { Scene } from '../../core/scene/document';
import type { Needs } from '../../core/simulation/needs';
import type { Vec3 } from '../../core/vec3';

export type NodeReport =
  Exclude<NodeResult, { state: 'done' }> | { state: 'done'; summary: string; warnings: string[]; offers?: Offers };

export interface SceneReport {
  nodes: Map<string, NodeReport>;
  /** Names the bake. Null while the scene cannot be simulated, and then `problem` says why. */
  key: string | null;
  problem?: string;
  cached: number[];
  needs?: Needs;
}

export interface TakeReport {
  /** Why it cannot be shown. */
  problem?: string;
  /** What has changed since it was kept. It plays the kept frames all the same. */
  outdatedBy?: 'silt' | 'meshes';
}

/** The scene being edited, or the take that it is compared with. */
export type Side = 'scene' | 'take';

export interface Prop {
  /** The node that a click on it selects. */
  owner: string;
  look: 'collider' | 'shell' | 'guide' | 'spout' | 'source' | 'loose';
  isSelected: boolean;
  /** The same number means the same mesh. */
  meshId: number;
  matrix: number[];
}

export interface Arrow {
  origin: Vec3;
  vector: Vec3;
  isSelected: boolean;
}

export interface StageRequest {
  side: Side;
  index: number;
  selected: string | null;
  /** Meshes that the page holds already. */
  knownMeshes: number[];
}

/** What surrounds the material at one frame. */
export interface Stage {
  props: Prop[];
  meshes: Map<number, TriangleMesh>;
  arrows: Arrow[];
  groundHeight: number | null;
  /** The middle of each node's mesh on the first frame, about which a Transform turns it. */
  centers: Map<string, Vec3>;
}

export const COLOR_MODES = ['material', 'mesh', 'speed', 'stress', 'plasticStrain', 'age'] as const;
export type ColorMode = (typeof COLOR_MODES)[number];

export interface SubstanceRequest {
  side: Side;
  index: number;
  colorBy: ColorMode;
  /** A node whose own output stands in for the frame, or joins it. */
  inspected: string | null;
  /** The `paintId` of colours and bodies that the page holds already. They come back empty. */
  knownPaint?: number;
}

export interface Grains {
  positions: Float32Array;
  colors: Uint8Array;
  /** The quantity to colour by, in place of `colors`. */
  values: Float32Array | null;
  /** Each one's index in `Substance.bodies`. */
  bodies: Uint8Array;
  /** The same number means the same `colors` and `bodies`, as it does while no particle is born or dies. */
  paintId?: number;
  radius: number;
  /** Leaves out the strays. */
  bounds: Bounds;
}

export interface Body {
  owner: string;
  label: string;
  color: string;
  finish: 'grainy' | 'goo' | 'liquid';
}

export interface Skin extends TriangleMesh {
  owner: string;
  /** "#rrggbb", or sRGB bytes for each vertex. */
  color: string | Uint8Array;
  isGlossy: boolean;
}

/** The material at one frame. */
export interface Substance {
  /** False if the frame is not baked, and then this is the initial state. */
  isBaked: boolean;
  count: number;
  grains: Grains[];
  bodies: Body[];
  skins: Skin[];
  /** The value below which nearly all of `Grains.values` lie. */
  peak: number;
}

export interface Extent {
  area: number;
  volume: number;
}

export interface MeshFacts extends Extent {
  /** In the file's own units and axes. */
  size: Vec3;
  /** Where the file declares them. */
  metresPerUnit?: number;
  upAxis?: string;
  clips: string[];
  hasColors: boolean;
}

export interface JobRequest {
  startFrame: number;
  endFrame: number;
  /** To bake in place of the scene that is being edited. */
  variant?: Scene;
  /** An absolute path. An Export node says what goes there, or else a preset does. Without this the job only bakes. */
  output?: { path: string; node?: string; preset: PresetName };
  /** Where the page will write a playblast of the bake. */
  playblast?: string;
  /** The scene's file, if it has one. */
  scenePath?: string;
}

export type JobEvent =
  | { kind: 'adapter'; report: AdapterReport }
  | { kind: 'frame'; key: string; index: number }
  | { kind: 'solving' | 'writing' | 'recording'; done: number; total: number; secondsLeft: number | null };

/** Where and when a bake stopped. */
export interface Spot {
  /** Of the simulation that stopped. */
  key: string;
  /** Of the frame that could not be solved. */
  index: number;
  position: Vec3;
  /** Between particles, which is the scale of what went wrong. */
  spacing: number;
}

export type JobOutcome =
  | { state: 'done'; files: string[] }
  | { state: 'cancelled' }
  | { state: 'failed'; message: string; whileSolving: boolean; spot?: Spot };
