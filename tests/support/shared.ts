import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const projectRoot = resolve(__dirname, '../..');

/** Public test files are kept beside the checkout. A test that skips without them must have "public" in its name. */
const sharedRoot = resolve(projectRoot, '../shared');
export const hasShared = existsSync(sharedRoot);
export const sharedPath = (...parts: string[]) => join(sharedRoot, ...parts);
