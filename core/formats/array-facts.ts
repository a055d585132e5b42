/** What the cache knows of an array, which spares a writer a pass over it. */
export interface ArrayFacts {
  /** Its `contentKey`, or a `derivedKey`. */
  key: Uint8Array;
  /** Of positions: the least x y z, then the greatest. */
  box?: Float32Array;
}

/** Looked up by the array itself, so that no fact applies to a converted copy. */
export type FactsByArray = ReadonlyMap<ArrayBufferView, ArrayFacts>;
