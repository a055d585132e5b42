/**
 * The names of cache entries. A frame's name holds its own key and that of the frame before, so a listing alone shows
 * how the bakes in a folder branch from one another.
 */

export interface EntryName {
  name: string;
  kind: 'frame' | 'checkpoint' | 'look';
  index: number;
  key: string;
  /** The key of the frame before. Only frames after the first have one. */
  parent?: string;
}

const NAME = /^(\d{6})-([0-9a-f]{24})(?:-([0-9a-f]{24}))?\.(frame|checkpoint|look)$/;

const padded = (index: number): string => String(index).padStart(6, '0');

export function frameName(index: number, key: string, parent?: string): string {
  return `${padded(index)}-${key}${parent ? `-${parent}` : ''}.frame`;
}

export function checkpointName(index: number, key: string): string {
  return `${padded(index)}-${key}.checkpoint`;
}

/** Of a take's manifest. `key` is a digest of its content, so it is never mistaken for a frame's key. */
export function manifestName(key: string): string {
  return `${padded(0)}-${key}.look`;
}

/** In order of index. Names of any other form are left out. */
export function parseEntryNames(names: string[]): EntryName[] {
  const entries = names.flatMap((name): EntryName[] => {
    const [, index, key, parent, kind] = NAME.exec(name) ?? [];
    return key ? [{ name, kind: kind as EntryName['kind'], index: Number(index), key, parent }] : [];
  });
  return entries.sort((a, b) => a.index - b.index);
}
