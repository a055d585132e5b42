import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import common from '../../vitest.config.mts';

/** A run of its own, since the schedulers start tasks beside vitest's workers. */
export default defineConfig((env) => ({
  test: { ...common(env).test, root: resolve(import.meta.dirname, '../..'), include: ['tests/farm/*.test.ts'] },
}));
