/** Geometry that is made from a simulation's frames on request, and is never cached. */
import type { ParticleSet } from '../attributes/particles';
import type { SurfaceMesh } from '../surface';
import type { Simulation } from './plan';

/** Meshes the surface of any frame, into new arrays. */
export interface SurfaceMesher {
  simulation: Simulation;
  meshOf(frame: ParticleSet, signal?: AbortSignal): Promise<SurfaceMesh>;
}

/** Makes the render grains of any frame, in new arrays. */
export interface GrainGenerator {
  simulation: Simulation;
  grainsOf(frame: ParticleSet, signal?: AbortSignal): Promise<ParticleSet>;
}
