/** What the solver is given: plain numbers and arrays, in SI units. Time is in seconds from the first frame. */

export type Triple = [number, number, number];

export interface Material {
  /** What messages call it. */
  name: string;
  /** The name of one of `MATERIAL_MODELS`. */
  model: string;
  values: Record<string, number>;
}

export interface Animated<Value> {
  at(time: number): Value;
  moving: boolean;
}

/** The column-major 4 x 4 matrix from local space to the world. */
export type Pose = Animated<number[]>;

/** In local space the ground is y <= 0, and the others fill the cube from -1 to 1, a cylinder along y. */
export const PRIMITIVE_KINDS = ['ground', 'box', 'sphere', 'cylinder'] as const;
export type PrimitiveKind = (typeof PRIMITIVE_KINDS)[number];

export interface Primitive {
  kind: PrimitiveKind;
  pose: Pose;
}

export interface ContactMaterial {
  friction: number;
  /** The pull, in pascals, with which it holds what touches it. */
  stickiness: number;
}

export type PrimitiveCollider = Primitive & ContactMaterial;

export interface MeshCollider extends ContactMaterial {
  pose: Pose;
  indices: Uint32Array;
  /** In the pose's space. */
  positions: Animated<Float32Array>;
}

export const FIELD_KINDS = ['wind', 'vortex', 'turbulence', 'attractor', 'kill'] as const;

/** wgsl/step/force_fields.wgsl explains what these mean for each kind of field. */
export interface ForceFieldValues {
  /** The distance beyond the region over which it fades. */
  feather: number;
  strength?: number;
  center?: Triple;
  vector?: Triple;
  size?: number;
  rate?: number;
  seed?: number;
}

/** A force or a kill volume. */
export interface ForceField extends ForceFieldValues {
  kind: (typeof FIELD_KINDS)[number];
  /** With none it acts everywhere. */
  region: Primitive[];
  actsOutside: boolean;
}

export interface EmittedParticles {
  ids: Uint32Array;
  positions: Float32Array;
  velocities: Float32Array;
  restVolumes: Float32Array;
  /** Indices into `World.materials`. */
  materials: Uint32Array;
  /** The separate solid that each belongs to, numbered from 0 in order of first emission. A stream is one body. */
  bodies: Uint32Array;
  /** One more than an index into `World.pins`, or zero for a free particle. */
  pins: Uint32Array;
  /** Seconds for which each stays in its emitter's nozzle, at the stream's usual speed. */
  nozzleTimes: Float32Array;
}

export interface Births extends EmittedParticles {
  times: Float64Array;
}

export interface Cloth {
  name: string;
  /** Welded, with no degenerate triangle. */
  positions: Float32Array;
  indices: Uint32Array;
  /** For each vertex, one more than an index into `World.pins`, or zero if it is free. */
  pins: Uint32Array;
  /** kg/m² */
  density: number;
  /** N/m */
  stretchStiffness: number;
  /** N m */
  bendStiffness: number;
  friction: number;
  /** Per second. */
  drag: number;
}

export const SOLVER_METHODS = ['stress', 'gauss-seidel', 'jacobi', 'semi-implicit', 'plain-jacobi'] as const;
export type SolverMethod = (typeof SOLVER_METHODS)[number];

/** The numbers of a world that can change with time, listed as the world lists their owners. */
export interface Conditions {
  gravity: Triple;
  materials: Material['values'][];
  colliders: ContactMaterial[];
  meshColliders: ContactMaterial[];
  fields: ForceFieldValues[];
}

/** The Solver node's parameters of the same names. */
export interface WorldSettings {
  /** The paper's r. The kernel's support is twice as wide. */
  spacing: number;
  method: SolverMethod;
  /** The XSPH constant c. */
  smoothing: number;
  positionCorrection: boolean;
}

export interface World extends WorldSettings {
  gravity: Triple;
  materials: Material[];
  colliders: PrimitiveCollider[];
  meshColliders: MeshCollider[];
  fields: ForceField[];
  pins: Pose[];
  cloths: Cloth[];
  /** Those that exist at time zero. */
  particles: EmittedParticles;
  conditions?: Animated<Conditions>;
}

/** What a stream does to the particles that are still inside its emitter. */
export interface Nozzle {
  material: number;
  /** Absent if its mesh does not move as one piece. The particles then keep the velocities that they were emitted with. */
  motion?: Pose;
  /** The column-major 4 x 4 matrix from a point in the space of `motion` to the velocity that it is launched at. */
  launch: number[];
  /** The fraction of the motion's velocity that is added to that. */
  inherit: number;
  /** The speed at which particles pass through it, divided by the stream's usual speed. */
  flowRate: number;
  /** The speed of the particles as they leave it. */
  speed: number;
  /** The largest acceleration that it can give them. */
  acceleration: number;
}

/** The time steps of one frame. */
export interface Interval {
  start: number;
  dt: number;
  steps: number;
  iterations: number;
  /** A particle that moves faster than this is reported as a blow-up. */
  runawaySpeed: number;
  /** The particles that are emitted during the interval, with their positions and velocities at emission. */
  births?: Births;
  nozzles?: Nozzle[];
  /** True before the first frame, while stress builds up and the material is kept in place. */
  isSettling?: boolean;
  /** True if nothing has begun to move, so that damping solids cannot hold back a collapse. */
  isAtRest?: boolean;
  /** The ids of particles that a collider has jumped onto. */
  engulfed?: Set<number>;
  /** The point that the GPU measures positions from. Near the material, float32 resolves them best. */
  origin?: Triple;
  /** The speed of the fastest thing in the scene. Without gravity, it sets the rate of the slow corrections. */
  speed?: number;
  /** The square root of gravity times the height of the material. */
  headSpeed?: number;
  /** The speed of the fastest collider or pin. */
  kinematicSpeed?: number;
  /** The step length at which XSPH has the world's `smoothing`. It is scaled for any other. */
  smoothingStep?: number;
  /** Where the dot product of its position and gravity exceeds this, a particle has fallen past every collider. */
  escapeDepth?: number;
}
