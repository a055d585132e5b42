import { readdirSync, readFileSync } from 'node:fs';
import { parseSync, Visitor } from 'vite';
import { fromRoot } from '../lib/run.mjs';

/**
 * A parsed TypeScript file. Its path starts at the project's folder, and has forward slashes.
 * @typedef {{ path: string, text: string, program: import('vite').ESTree.Program }} Source
 */

/** @param {string} path @param {string} text @returns {Source} */
export const parseSource = (path, text) => ({ path, text, program: parseSync(path, text).program });

/** @param {string[]} folders @returns {Source[]} */
export function readSources(folders) {
  return folders
    .flatMap((folder) => readdirSync(fromRoot(folder), { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => parseSource(path.replaceAll('\\', '/'), readFileSync(fromRoot(path), 'utf8')));
}

/** @param {Source} source @param {import('vite').VisitorObject} handlers */
export const visit = ({ program }, handlers) => new Visitor(handlers).visit(program);

/** As in "core/errors.ts:3". @param {Source} source @param {{ start: number }} node */
export const locationOf = ({ path, text }, { start }) => `${path}:${text.slice(0, start).split('\n').length}`;
