import { sameBytes } from './arrays';
import type { Sample, Values } from './objects';
import { type Allocate, scratch } from './scratch';

/** The values to store for a sample, or null if they are those of the sample before. The next call may overwrite them. */
export type Channel = (sample: Sample) => ArrayBufferView | null;

/** Ids, sizes and colours seldom change, and comparing them costs far less than encoding and hashing them. */
export function channel<Source extends Values>(
  sourceOf: (sample: Sample) => Source,
  encode: (source: Source, allocate: Allocate) => ArrayBufferView = (source) => source,
): Channel {
  const allocate = scratch();
  let last: Source | undefined;
  return (sample) => {
    const source = sourceOf(sample);
    const isRepeat = sameBytes(last, source);
    last = source;
    return isRepeat ? null : encode(source, allocate);
  };
}
