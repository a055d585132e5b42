// Holds every type to a name of its own, so that a search for the name finds one thing.
import { locationOf, visit } from './sources.mjs';

/** @param {import('./sources.mjs').Source[]} sources @returns {string[]} */
export function typeNameProblems(sources) {
  const locations = new Map();
  // A declaration file describes someone else's types.
  for (const source of sources.filter(({ path }) => !path.endsWith('.d.ts'))) {
    const note = ({ id }) => {
      if (id) locations.set(id.name, [...(locations.get(id.name) ?? []), locationOf(source, id)]);
    };
    visit(source, {
      TSInterfaceDeclaration: note,
      TSTypeAliasDeclaration: note,
      TSEnumDeclaration: note,
      ClassDeclaration: note,
    });
  }
  return [...locations]
    .filter(([, [, second]]) => second)
    .map(([name, [first, ...others]]) => `${first}: the type name ${name} is also used at ${others.join(', ')}.`);
}
