/** What a simulation is planned from: emitters, colliders and forces. */
import type { Cloth, ContactMaterial, ForceField, ForceFieldValues, Material } from '../../kernels/world';
import type { Track } from '../animation/track';
import type { SampledPoints } from '../emission/points';
import type { Source } from '../emission/source';
import type { TriangleMesh } from '../geometry/mesh';
import type { Part, Shape } from '../geometry/shape';
import type { Vec3 } from '../vec3';

export interface MaterialPoints extends SampledPoints {
  material: Material;
  /** The name of the Material node. */
  nodeName: string;
  /** The material's values over time. */
  materialValues: Track<Material['values']>;
  color: string;
  usesMeshColors: boolean;
}

export interface ParticleEmitter extends MaterialPoints {
  kind: 'particles';
  source: Source;
  /** The mesh's colour at each of its source's positions. */
  birthColors?: Uint32Array;
}

export interface ClothEmitter {
  kind: 'cloth';
  cloth: Omit<Cloth, 'pins'>;
  /** The mesh that was wired in, before it was welded and subdivided into `cloth`. */
  inputMesh: TriangleMesh;
  /** For each triangle of `cloth`, the triangle of the input mesh that it was cut from. */
  sourceTriangles: number[];
  /** If false, exports hold the simulated mesh, with the input mesh's attributes interpolated onto it. */
  exportsInputMesh: boolean;
  nodeName: string;
  color: string;
}

export type Emitter = ParticleEmitter | ClothEmitter;

export interface Collider {
  nodeName: string;
  surface: Track<ContactMaterial>;
  /** The ground is a part with no triangles. */
  parts: Part[];
  isContainer: boolean;
  /** What the viewport draws. The ground has none. */
  shape?: Shape;
}

/** Whatever acts on the material without colliding with it. */
export interface Force {
  gravity?: Track<Vec3>;
  field?: Omit<ForceField, keyof ForceFieldValues> & { values: Track<ForceFieldValues> };
  pins?: Part[];
  /** The region in which it acts, for the viewport to draw. */
  region?: Shape;
}
