import type { Cloth, Field, FieldValues, Material, Surface } from '../../kernels/world';
import type { Track } from '../animation/track';
import type { Filler, Filling } from '../emission/filling';
import type { Source } from '../emission/source';
import type { Particles } from '../formats/particles';
import type { Part, Shape } from '../geometry/shape';
import type { Simulation } from '../simulation/plan';
import type { SurfaceMesh } from '../surface';
import type { Vec3 } from '../vec3';

export interface Points extends Filling {
  spacing: number;
  /** What they were sampled from. */
  shape: Shape;
  /** The same sampling of the shape at a later time. */
  fillAt: Filler;
}

export interface Matter extends Points {
  material: Material;
  /** The name of the Material node. */
  nodeName: string;
  /** Its values over time. */
  materialValues: Track<Material['values']>;
  color: string;
  usesMeshColors: boolean;
}

export interface ParticleEmitter extends Matter {
  kind: 'particles';
  source: Source;
  /** The mesh's colour at each of its source's positions. */
  birthColors?: Uint32Array;
}

export interface ClothEmitter {
  kind: 'cloth';
  cloth: Omit<Cloth, 'pins'>;
  nodeName: string;
  color: string;
}

export type Emitter = ParticleEmitter | ClothEmitter;

export interface Obstacle {
  nodeName: string;
  surface: Track<Surface>;
  /** The ground is a part with no triangles. */
  parts: Part[];
  isContainer: boolean;
  /** What to draw, unless it is the ground. */
  shape?: Shape;
}

/** Whatever acts on the material without colliding with it. */
export interface Force {
  gravity?: Track<Vec3>;
  field?: Omit<Field, keyof FieldValues> & { values: Track<FieldValues> };
  pins?: Part[];
  /** Where it acts, to draw. */
  region?: Shape;
}

/** A simulation's surface. Any of its frames is meshed on request, into new arrays. */
export interface Skin {
  simulation: Simulation;
  meshOf(frame: Particles, signal?: AbortSignal): Promise<SurfaceMesh>;
}

/** A simulation's render grains. Those of any frame are made on request, in new arrays. */
export interface Grains {
  simulation: Simulation;
  grainsOf(frame: Particles, signal?: AbortSignal): Promise<Particles>;
}

/** What each type of socket carries. A wire joins two sockets of one type. */
export interface SocketValues {
  mesh: Shape;
  points: Points;
  matter: Matter;
  emitter: Emitter;
  collider: Obstacle;
  force: Force;
  simulation: Simulation;
  surface: Skin;
  grains: Grains;
}

export type SocketType = keyof SocketValues;

export type TypedValue = { [Type in SocketType]: { type: Type; value: SocketValues[Type] } }[SocketType];

/** In the order in which data flows. */
export const SOCKET_LABELS: Record<SocketType, string> = {
  mesh: 'Mesh',
  points: 'Points',
  matter: 'Matter',
  emitter: 'Emitter',
  collider: 'Collider',
  force: 'Force',
  simulation: 'Simulation',
  surface: 'Surface',
  grains: 'Grains',
};
