/** What the cache knows of an array, which spares a writer a pass over it. */
export interface ArrayFacts {
  /** Its `contentKey`, or a `derivedKey`. */
  key: Uint8Array;
  /** Of positions: the least x y z, then the greatest. */
  box?: Float32Array;
}

/** One frame of particles as the writers of files see it, in ascending order of id. SI units, Y up. */
export interface ParticleFrame {
  ids: Uint32Array;
  /** x y z for each particle. */
  positions: Float32Array;
  velocities: Float32Array;
  radii: Float32Array;
  /** sRGB bytes, r g b for each particle. */
  colors: Uint8Array;
  /** By the array itself, so that none applies to a converted copy. */
  facts?: ReadonlyMap<ArrayBufferView, ArrayFacts>;
}
