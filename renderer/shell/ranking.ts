interface Searchable {
  label: string;
  /** Other names for it. One of them must hold the whole query. */
  synonyms?: string[];
  /** Text that is searched along with the label. */
  more: string;
}

/**
 * The entries that contain every word of the query. Labels that start with the query come first, then other labels,
 * then synonyms, and last the entries that match only through `more`. `synonym` is the one that found an entry.
 */
export function rankedBy<Entry extends Searchable>(query: string, entries: Entry[]): (Entry & { synonym?: string })[] {
  const wanted = query.trim().toLowerCase();
  const holds = (text: string): boolean => wanted.split(/\s+/).every((word) => text.toLowerCase().includes(word));
  const matches = entries.flatMap((entry): { rank: number; found: Entry & { synonym?: string } }[] => {
    const { label, synonyms, more } = entry;
    if (holds(label)) return [{ rank: label.toLowerCase().startsWith(wanted) ? 0 : 1, found: entry }];
    const exact = synonyms?.find((one) => one.toLowerCase() === wanted);
    const synonym = exact ?? synonyms?.find(holds);
    if (synonym) return [{ rank: exact ? 2 : 3, found: { ...entry, synonym } }];
    return holds(`${label} ${more}`) ? [{ rank: 4, found: entry }] : [];
  });
  return matches.sort((a, b) => a.rank - b.rank).map(({ found }) => found);
}
