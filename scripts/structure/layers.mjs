// Holds imports to the order in layers.json. Imports of types count like any other.
import { posix } from 'node:path';
import { locationOf, visit } from './sources.mjs';

/**
 * `areas` gives what each top folder may import besides itself. `core` lists core's folders, lowest first.
 * @typedef {{ areas: Record<string, string[]>, core: { folder: string, importsOnly?: string[] }[] }} Layers
 */

/** @param {import('./sources.mjs').Source[]} sources @param {Layers} layers @returns {string[]} */
export function layerProblems(sources, layers) {
  const problems = [];
  for (const source of sources) {
    const folder = source.path.startsWith('core/') && coreFolderOf(source.path, layers);
    if (folder && !layers.core.some((layer) => layer.folder === folder)) {
      problems.push(`${source.path}: core/${folder} has no place in layers.json.`);
      continue;
    }
    const check = ({ source: specifier }) => {
      if (!specifier?.value?.startsWith('.')) return;
      const problem = importProblem(source.path, posix.join(posix.dirname(source.path), specifier.value), layers);
      if (problem) problems.push(`${locationOf(source, specifier)}: ${problem}`);
    };
    visit(source, {
      ImportDeclaration: check,
      ImportExpression: check,
      TSImportType: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    });
  }
  return problems;
}

/** The files at the top of core are the layer ".". An import may name a folder in place of its index. */
function coreFolderOf(path, { core }) {
  const [, name, ...rest] = path.split('/');
  return rest.length > 0 || core.some(({ folder }) => folder === name) ? name : '.';
}

function importProblem(from, to, layers) {
  const [area, otherArea] = [from, to].map((path) => path.split('/')[0]);
  if (area !== otherArea) {
    const allowed = layers.areas[area];
    if (to.endsWith('.json') || allowed.some((prefix) => `${to}/`.startsWith(`${prefix}/`))) return undefined;
    return `${area} may import ${allowed.length > 0 ? `only ${allowed.join(', ')}` : 'no other folder'}, not ${to}.`;
  }
  if (area !== 'core') return undefined;
  const [own, other] = [from, to].map((path) => coreFolderOf(path, layers));
  if (own === other) return undefined;
  const order = layers.core.map(({ folder }) => folder);
  const nameOf = (folder) => (folder === '.' ? 'the top of core' : `core/${folder}`);
  if (order.indexOf(other) > order.indexOf(own))
    return `${nameOf(own)} may not import ${to}, because ${nameOf(other)} comes after it in layers.json.`;
  const { importsOnly } = layers.core[order.indexOf(own)];
  if (importsOnly?.includes(other) === false)
    return `${nameOf(own)} may import only ${importsOnly.map(nameOf).join(', ')}, not ${to}.`;
  return undefined;
}
