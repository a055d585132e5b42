import type { AttributeArray } from '../attributes/table';
import { sameBytes } from './arrays';
import type { Sample } from './objects';
import { type Allocate, scratch } from './scratch';

/**
 * Gives the array that a file stores for a sample, or null if it is the same as for the sample before. The next call
 * may overwrite it.
 */
export type ArrayEncoder = (sample: Sample) => ArrayBufferView | null;

/** Ids, sizes and faces seldom change, and comparing them costs far less than encoding and hashing them. */
export function encodeOnChange<Source extends AttributeArray>(
  sourceOf: (sample: Sample) => Source,
  encode: (source: Source, allocate: Allocate, sample: Sample) => ArrayBufferView = (source) => source,
  alsoDependsOn: (sample: Sample) => AttributeArray[] = () => [],
): ArrayEncoder {
  const allocate = scratch();
  let last: AttributeArray[] = [];
  return (sample) => {
    const source = sourceOf(sample);
    const inputs = [source, ...alsoDependsOn(sample)];
    const isRepeat = inputs.length === last.length && inputs.every((input, index) => sameBytes(last[index], input));
    last = inputs;
    return isRepeat ? null : encode(source, allocate, sample);
  };
}
