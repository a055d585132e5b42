/** What crosses between the worker and the page. */

import type { AdapterReport } from '../../core/bake/adapter';
import type { PresetName } from '../../core/export/presets';
import type { Bounds, TriangleMesh } from '../../core/geometry/mesh';
import type { NodeResult, Offers } from '../../core/nodes/evaluator';
import type { Scene } from '../../core/scene/document';
import type { Appearance } from '../../core/simulation/appearance';
import type { BakeEstimate } from '../../core/simulation/estimate';
import type { Vec3 } from '../../core/vec3';

export type NodeReport =
  Exclude<NodeResult, { state: 'done' }> | { state: 'done'; summary: string; warnings: string[]; offers?: Offers };

export interface SceneReport {
  nodes: Map<string, NodeReport>;
  /** Names the bake. Null while the scene cannot be simulated, and then `problem` says why. */
  key: string | null;
  problem?: string;
  cached: number[];
  needs?: BakeEstimate;
}

export interface TakeReport {
  /** Why it cannot be shown. */
  problem?: string;
  /** What has changed since it was kept. It plays the kept frames all the same. */
  outdatedBy?: 'silt' | 'meshes';
}

/** The scene being edited, or the take that it is compared with. */
export type Side = 'scene' | 'take';

export interface DrawnObject {
  /** The node that a click on it selects. */
  owner: string;
  /** A shell is a see-through collider, a guide is a force's region, and a stream or a source is an emitter's shape. */
  style: 'collider' | 'shell' | 'guide' | 'stream' | 'source' | 'unconnected';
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

export interface SceneGeometryRequest {
  side: Side;
  index: number;
  selected: string | null;
  /** Meshes that the page holds already. */
  knownMeshes: number[];
}

/** The colliders, emitters and guides around the material at one frame. */
export interface SceneGeometry {
  objects: DrawnObject[];
  meshes: Map<number, TriangleMesh>;
  arrows: Arrow[];
  groundHeight: number | null;
  /** The middle of each node's mesh on the first frame, about which a Transform turns it. */
  centers: Map<string, Vec3>;
}

export interface DrawRequest {
  side: Side;
  index: number;
  /** The id of one of `COLOR_MODES`. */
  colorBy: string;
  /** A node whose own output is drawn in place of the frame's particles, or beside them. */
  inspected: string | null;
  /** The `colorsId` of colours and material indices that the page holds already. They come back empty. */
  knownColors?: number;
}

export interface DrawnPoints {
  positions: Float32Array;
  /** sRGB bytes. */
  colors: Uint8Array;
  /** The quantity to show on the ramp, in place of `colors`. */
  values: Float32Array | null;
  /** Each point's index in `DrawData.materials`. */
  materialIndices: Uint8Array;
  /** Equal ids mean equal `colors` and `materialIndices`, which stay the same while no particle is born or dies. */
  colorsId?: number;
  radius: number;
  /** Leaves out the few outliers. */
  bounds: Bounds;
}

export interface DrawnMaterial {
  /** The emitter that a click on its particles selects. */
  owner: string;
  label: string;
  color: string;
  appearance: Appearance;
}

/** A cloth, or a Surface node's mesh. */
export interface DrawnMesh extends TriangleMesh {
  owner: string;
  /** "#rrggbb", or sRGB bytes for each vertex. */
  color: string | Uint8Array;
  /** The quantity to show on the ramp, in place of `color`. */
  values: Float32Array | null;
  isGlossy: boolean;
}

/** What the legend needs to know of the attribute that a frame is coloured by. */
export interface LegendData {
  /** Nearly all of the values on the ramp are smaller than this in magnitude. */
  peak: number;
  /** Whether some are below zero, so that the ramp should run from minus the peak. */
  isSigned: boolean;
  /** The values of a category that occur, in ascending order. */
  categories: number[];
  /** True if the frame has no such column, so that it is shown as zero. */
  isUnused: boolean;
}

/** The simulated material at one frame, ready to be drawn. */
export interface DrawData {
  /** False if the frame is not baked, and then this is the initial state. */
  isBaked: boolean;
  count: number;
  points: DrawnPoints[];
  materials: DrawnMaterial[];
  meshes: DrawnMesh[];
  legend: LegendData;
}

export interface MeshMeasures {
  area: number;
  volume: number;
}

export interface MeshFacts extends MeshMeasures {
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
  /** A wedge's scene, to bake in place of the scene that is being edited. */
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
export interface StopLocation {
  /** The key of the simulation that stopped. */
  key: string;
  /** The index of the frame that could not be solved. */
  index: number;
  position: Vec3;
  /** The distance between particles, which is the scale at which to look at the place. */
  spacing: number;
}

export type JobOutcome =
  | { state: 'done'; files: string[] }
  | { state: 'cancelled' }
  | { state: 'failed'; message: string; whileSolving: boolean; location?: StopLocation };
