import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: resolve(import.meta.dirname, '../..'),
  test: {
    include: ['tests/sweep/all.sweep.ts'],
    reporters: ['verbose'],
    // The shots are too small to gain from llvmpipe's threads, so the cores go to separate processes instead.
    env: { LP_NUM_THREADS: '0' },
    testTimeout: 3_600_000,
  },
});
