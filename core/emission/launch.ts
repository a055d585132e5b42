import type { Vec3 } from '../vec3';

/** The initial velocity of emitted particles. */
export interface LaunchVelocity {
  velocity: Vec3;
  /** Radians a second, about the mesh's centre. */
  spin: Vec3;
  /** The fraction of the mesh's own velocity that particles inherit. */
  inherit: number;
}
