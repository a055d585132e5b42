/** Works out what a test file needs by reading it and the helpers that it imports, so that no list can go stale. */
import { readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { fromRoot } from '../lib/run.mjs';

/** @typedef {'build' | 'adapter' | 'browsers' | 'readers' | 'blender' | 'openjd'} Need */

/** Matches a use of the flag that a test skips on, but not the flag's declaration. @param {string} flag */
const mentionOf = (flag) => new RegExp(`(?<!const )\\b${flag}\\b`);

/** @type {Record<Need, RegExp>} */
const SIGNS = {
  build: /projectRoot, 'out\b/,
  adapter: mentionOf('hasAdapter'),
  browsers: mentionOf('has(Chromium|Electron|Shell)'),
  readers: mentionOf('hasReaders'),
  blender: mentionOf('hasBlender'),
  openjd: mentionOf('hasOpenjd'),
};

const isFile = (path) => statSync(fromRoot(path), { throwIfNoEntry: false })?.isFile();

/** The text of a test file, and of every module under tests/ that it imports directly or indirectly. */
function sourceWithHelpers(file) {
  const files = new Set([file]);
  let source = '';
  for (const path of files) {
    const text = readFileSync(fromRoot(path), 'utf8');
    source += text;
    for (const [, specifier] of text.matchAll(/^import (?!type )[^;]*?'(\.[^']*)';/gm)) {
      const target = posix.join(posix.dirname(path), specifier);
      const found = target.startsWith('tests/') && [target, `${target}.ts`, `${target}/index.ts`].find(isFile);
      if (found) files.add(found);
    }
  }
  return source;
}

/** @param {string} file @returns {Need[]} */
export function needsOf(file) {
  const source = sourceWithHelpers(file);
  return Object.keys(SIGNS).filter((need) => SIGNS[need].test(source));
}

/** Whether a file reads the public test files that are kept beside the checkout. @param {string} file */
export const readsPublicFiles = (file) => mentionOf('hasShared').test(sourceWithHelpers(file));

/**
 * Whether a file can run in a process that other files have used, with their modules, device and compiled kernels.
 * Mocks, spies, fake timers and the editor's stores would outlive the file, so their users get a process each.
 * @param {string} file
 */
export function canShareProcess(file) {
  return /^tests\/(unit|gpu|physics|interop)\//.test(file) && !/\bvi\s*\.|\/renderer\//.test(sourceWithHelpers(file));
}
