/** Limits on a scene file. A small file can describe an enormous amount of work, so these are checked first. */
import { SiltError } from '../../core/errors';
import { definitionOf } from '../../core/nodes';
import type { Scene } from '../../core/scene/document';

export const MAX_SCENE_MIB = 32;
export const MAX_JSON_DEPTH = 32;
export const MAX_CHAIN = 256;
export const MAX_MESH_COPIES = 4096;

/** Call this before parsing, which would allocate an object for every bracket. */
export function checkNesting(fileName: string, text: string): void {
  let depth = 0;
  let isInString = false;
  for (let i = 0; i < text.length; i++) {
    const letter = text[i];
    if (letter === '"') isInString = !isInString;
    else if (isInString) i += Number(letter === '\\');
    else if (letter === ']' || letter === '}') depth--;
    else if ((letter === '[' || letter === '{') && ++depth > MAX_JSON_DEPTH) {
      throw new SiltError(`${fileName}: The file nests brackets deeper than the limit of ${MAX_JSON_DEPTH}.`);
    }
  }
}

/** Merging a mesh with a copy of itself doubles it, so a few dozen nodes could fill any memory. */
export function checkGraph(fileName: string, { nodes, wires }: Scene): void {
  const meshNodes = new Set(nodes.filter(({ type }) => definitionOf(type).output === 'mesh').map(({ name }) => name));
  const sizes = new Map<string, { chain: number; copies: number }>();
  const measure = (name: string): { chain: number; copies: number } => {
    const known = sizes.get(name);
    if (known) return known;
    const sources = wires.filter(({ to }) => to === name).map(({ from }) => measure(from));
    const chain = 1 + Math.max(0, ...sources.map((source) => source.chain));
    const copies = meshNodes.has(name) ? sources.reduce((sum, source) => sum + source.copies, 0) || 1 : 0;
    const subject = `${fileName}: Node ${JSON.stringify(name)}`;
    if (chain > MAX_CHAIN) throw new SiltError(`${subject} ends a chain longer than the limit of ${MAX_CHAIN} nodes.`);
    if (copies > MAX_MESH_COPIES) {
      throw new SiltError(`${subject} merges ${copies} meshes, more than the limit of ${MAX_MESH_COPIES}.`);
    }
    sizes.set(name, { chain, copies });
    return { chain, copies };
  };
  for (const { name } of nodes) measure(name);
}
