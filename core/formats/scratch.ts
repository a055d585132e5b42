/** Returns a buffer of at least this many bytes, which is not necessarily zeroed. */
export type Allocate = (bytes: number) => ArrayBuffer;

export const fresh: Allocate = (bytes) => new ArrayBuffer(bytes);

/** So that a growing frame does not outgrow its buffer every time. */
const HEADROOM = 1.25;

/** Cycles through `bufferCount` reused buffers, since allocating memory for every frame costs more than filling it. */
export function scratch(bufferCount = 1): Allocate {
  const buffers = Array.from({ length: bufferCount }, () => new ArrayBuffer(0));
  let current = 0;
  return (bytes) => {
    current = (current + 1) % bufferCount;
    if (buffers[current].byteLength < bytes) buffers[current] = new ArrayBuffer(Math.ceil(HEADROOM * bytes));
    return buffers[current];
  };
}

export const floatsIn = (allocate: Allocate, length: number): Float32Array =>
  new Float32Array(allocate(4 * length), 0, length);
