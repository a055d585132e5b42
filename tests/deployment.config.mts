import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import common from '../vitest.config.mts';

/** A run of its own, since schedulers and installers start work beside vitest's workers. */
export default defineConfig((env) => ({
  test: { ...common(env).test, root: resolve(import.meta.dirname, '..'), include: ['tests/{farm,install}/*.test.ts'] },
}));
