/** What the cache has already worked out about an array, so that a writer need not loop over it again. */
export interface ArrayFacts {
  /** Its `contentKey`, or a `derivedKey`. */
  key: Uint8Array;
  /** Of positions: the least x y z, then the greatest. */
  box?: Float32Array;
}

/** Looked up by the array itself, so that no fact applies to a converted copy. */
export type FactsByArray = ReadonlyMap<ArrayBufferView, ArrayFacts>;
