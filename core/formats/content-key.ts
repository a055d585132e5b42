import { createXXHash128, type IHasher } from 'hash-wasm';
import type { FactsByArray } from './array-facts';
import { bytesOf } from './arrays';

let hasher: IHasher | undefined;
let loading: Promise<void> | undefined;

/** The hash is WebAssembly, which compiles asynchronously. Await this once before calling anything else here. */
export function loadContentKey(): Promise<void> {
  loading ??= createXXHash128().then((created) => {
    hasher = created;
  });
  return loading;
}

/**
 * The 128-bit XXH3 hash of some bytes. It is the cache's checksum, and the key by which Maya and Houdini tell Alembic
 * samples apart. It guards against accidents, not forgery.
 */
export function contentKey(bytes: Uint8Array): Uint8Array {
  if (!hasher) throw new Error('Await loadContentKey() before hashing.');
  return hasher.init().update(bytes).digest('binary');
}

/** A key for the bytes that the conversion named by `recipe` makes of those with `key`, without a pass over them. */
export function derivedKey(key: Uint8Array, recipe: string): Uint8Array {
  return contentKey(Uint8Array.of(...key, ...new TextEncoder().encode(recipe)));
}

/** The key of one of a frame's arrays: its checksum in the cache if that is known, or else its hash. */
export function keyIn({ facts }: { facts?: FactsByArray }, values: ArrayBufferView): Uint8Array {
  return facts?.get(values)?.key ?? contentKey(bytesOf(values));
}
