// Makes names that a format allows out of users' text.

const LONGEST_IDENTIFIER = 255;

/** Letters, digits and underscores, with no digit first. Only ASCII, since USD before 24.03 takes nothing else. */
export function identifier(text: string): string {
  const name = text.slice(0, LONGEST_IDENTIFIER).replace(/\W/gu, '_');
  return /^[a-z_]/i.test(name) ? name : `_${name}`;
}

/** Adds a number to each name that is reserved or repeats an earlier one. Case is ignored, as some file systems do. */
export function distinctNames(names: string[], reserved: readonly string[] = []): string[] {
  /** For each name that is taken, the next number to try after it. */
  const taken = new Map(reserved.map((name) => [name.toLowerCase(), 2]));
  return names.map((name) => {
    let distinct = name;
    let copy = taken.get(name.toLowerCase()) ?? 2;
    while (taken.has(distinct.toLowerCase())) distinct = `${name}_${copy++}`;
    taken.set(distinct.toLowerCase(), 2).set(name.toLowerCase(), copy);
    return distinct;
  });
}
