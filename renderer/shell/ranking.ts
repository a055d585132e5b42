/** The entries that hold every word of the query: first those whose label starts with it, last those found by `more`. */
export function rankedBy<Entry extends { label: string; more: string }>(query: string, entries: Entry[]): Entry[] {
  const wanted = query.trim().toLowerCase();
  const holds = (text: string): boolean => wanted.split(/\s+/).every((word) => text.toLowerCase().includes(word));
  const rank = ({ label }: Entry): number => (label.toLowerCase().startsWith(wanted) ? 0 : holds(label) ? 1 : 2);
  return entries.filter(({ label, more }) => holds(`${label} ${more}`)).sort((a, b) => rank(a) - rank(b));
}
