/** One frame of particles as the exporters and the viewport see it, in ascending order of id. SI units, Y up. */
export interface ParticleFrame {
  ids: Uint32Array;
  /** x y z for each particle. */
  positions: Float32Array;
  velocities: Float32Array;
  radii: Float32Array;
  /** sRGB bytes, r g b for each particle. */
  colors: Uint8Array;
}
