import { SiltError } from '../../../errors';
import { counted } from '../../../wording';
import { quoted } from '../lines';

/** An array that is unpacked only if it is wanted: much of a file is tangents, edges and takes that do not play. */
export interface PackedArray {
  length: number;
  unpack(): ArrayLike<number>;
}

/** A bigint is an integer too large for a number, as an object's id may be. */
export type FbxValue = number | bigint | string | PackedArray;

/** Both forms of FBX are a tree of these. */
export interface FbxRecord {
  name: string;
  values: FbxValue[];
  children: FbxRecord[];
}

/** Real files nest about five deep. */
const MAX_RECORD_DEPTH = 32;
const MAX_ENTRIES = 20_000_000;

/** Counts records and their single values as they are parsed, since each takes more room in memory than on disk. */
export class EntryCounter {
  private entries = 0;

  add(entries: number, depth: number): void {
    if (depth > MAX_RECORD_DEPTH) throw new SiltError(`its records nest over ${MAX_RECORD_DEPTH} deep`);
    this.entries += entries;
    if (this.entries > MAX_ENTRIES)
      throw new SiltError(`it has more than the limit of ${counted(MAX_ENTRIES, 'field')}`);
  }
}

export function childOf(record: FbxRecord | undefined, name: string): FbxRecord | undefined {
  return record?.children.find((child) => child.name === name);
}

export function childrenOf(record: FbxRecord | undefined, name: string): FbxRecord[] {
  return record?.children.filter((child) => child.name === name) ?? [];
}

export function fieldOf(record: FbxRecord | undefined, name: string): FbxValue | undefined {
  return childOf(record, name)?.values[0];
}

/** Empty if the record has no such child. */
export function packedArrayOf(record: FbxRecord | undefined, name: string): PackedArray {
  const value = fieldOf(record, name) ?? { length: 0, unpack: () => [] };
  if (typeof value !== 'object') throw new SiltError(`its ${quoted(name)} is not an array`);
  return value;
}

export function arrayOf(record: FbxRecord | undefined, name: string): ArrayLike<number> {
  return packedArrayOf(record, name).unpack();
}
