/** What the solver is given: plain numbers and arrays, in SI units. */

export type Triple = [number, number, number];

export interface Material {
  /** The name of one of `MATERIAL_MODELS`. */
  model: string;
  /** `density`, `youngsModulus`, `poissonRatio` and the model's own parameters. */
  values: Record<string, number>;
}

/** In local space the ground is y <= 0, and the other shapes fill the cube from -1 to 1, a cylinder along y. */
export const COLLIDER_SHAPES = ['ground', 'box', 'sphere', 'cylinder'] as const;
export type ColliderShape = (typeof COLLIDER_SHAPES)[number];

export interface Collider {
  shape: ColliderShape;
  /** Column-major 4 x 4 affine matrix. */
  worldToLocal: number[];
  friction: number;
}

/** A particle's id is its index here. */
export interface Particles {
  positions: Float32Array;
  velocities: Float32Array;
  restVolumes: Float32Array;
  /** Indices into `World.materials`. */
  materials: Uint32Array;
}

export const SOLVER_METHODS = ['gauss-seidel'] as const;
export type SolverMethod = (typeof SOLVER_METHODS)[number];

export interface World {
  /** The paper's r. The kernel's support and the search cells are twice as wide. */
  spacing: number;
  iterations: number;
  method: SolverMethod;
  /** The XSPH constant c. */
  smoothing: number;
  gravity: Triple;
  materials: Material[];
  colliders: Collider[];
  particles: Particles;
}
