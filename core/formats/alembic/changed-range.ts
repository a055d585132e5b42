import type { RecordReader, UintBytes } from '../records';

const HAS_CHANGED_RANGE = 1 << 9;

/** From a sound header of a sampled property: the first sample that differs from the one before it. */
export function firstChangeOf(header: RecordReader): number {
  const info = header.uint(4);
  if (!(info & HAS_CHANGED_RANGE)) return 1;
  const size = (1 << ((info >>> 2) & 3)) as UintBytes;
  // The sample count comes first.
  header.uint(size);
  return header.uint(size);
}
