/** Gives memory of at least this many bytes, which may hold anything. */
export type Allocate = (bytes: number) => ArrayBuffer;

export const fresh: Allocate = (bytes) => new ArrayBuffer(bytes);

/** So that a growing frame does not outgrow its buffer every time. */
const HEADROOM = 1.25;

/** Hands out the same few buffers in turn, since fresh memory for every frame costs more than filling it. */
export function scratch(turns = 1): Allocate {
  const buffers = Array.from({ length: turns }, () => new ArrayBuffer(0));
  let turn = 0;
  return (bytes) => {
    turn = (turn + 1) % turns;
    if (buffers[turn].byteLength < bytes) buffers[turn] = new ArrayBuffer(Math.ceil(HEADROOM * bytes));
    return buffers[turn];
  };
}

export const floatsIn = (allocate: Allocate, length: number): Float32Array =>
  new Float32Array(allocate(4 * length), 0, length);
