import type { EntryName } from './names';

/**
 * Picks out of a folder's entries, given in order of index, those that belong to one simulation. Working out a key
 * costs a digest of the plan, so this bisects: if a frame belongs then so do all the frames that it was solved from,
 * and if it does not then neither does any frame solved from it.
 */
export async function ownEntries(
  entries: EntryName[],
  keyAt: (index: number) => Promise<string>,
): Promise<EntryName[]> {
  const parents = new Map(entries.flatMap(({ key, parent }) => (parent ? [[key, parent] as const] : [])));
  const known = new Map<number, string>();
  let open = entries;
  // The last entry goes first, since after most edits it settles everything.
  for (let probe = open.at(-1); probe; probe = open[open.length >> 1]) {
    let key: string | undefined = await keyAt(probe.index);
    for (let index = probe.index; key && index >= 0 && !known.has(index); index--) {
      known.set(index, key);
      key = parents.get(key);
    }
    const foreign = new Set<string>();
    for (const { index, key } of entries) {
      const isForeign = known.has(index) ? known.get(index) !== key : foreign.has(parents.get(key) ?? '');
      if (isForeign) foreign.add(key);
    }
    open = open.filter(({ index, key }) => !known.has(index) && !foreign.has(key));
  }
  return entries.filter(({ index, key }) => known.get(index) === key);
}
