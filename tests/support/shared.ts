import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const projectRoot = resolve(__dirname, '../..');

/** Public test data is kept beside the checkout; tests that need it skip where it is absent. */
const sharedRoot = resolve(projectRoot, '../shared');
export const hasShared = existsSync(sharedRoot);
export const sharedPath = (...parts: string[]) => join(sharedRoot, ...parts);
