/**
 * The entries that contain every word of the query, in their label or in the extra search text `more`. Labels that start
 * with the query come first, and entries that match only through `more` come last.
 */
export function rankedBy<Entry extends { label: string; more: string }>(query: string, entries: Entry[]): Entry[] {
  const wanted = query.trim().toLowerCase();
  const holds = (text: string): boolean => wanted.split(/\s+/).every((word) => text.toLowerCase().includes(word));
  const rank = ({ label }: Entry): number => (label.toLowerCase().startsWith(wanted) ? 0 : holds(label) ? 1 : 2);
  return entries.filter(({ label, more }) => holds(`${label} ${more}`)).sort((a, b) => rank(a) - rank(b));
}
