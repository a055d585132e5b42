import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { solverFingerprint } from '../../packaging/solver-fingerprint.mts';

const root = resolve(import.meta.dirname, '../..');

export default defineConfig({
  root,
  plugins: [solverFingerprint(root)],
  test: {
    include: ['tests/sweep/all.sweep.ts'],
    reporters: ['verbose'],
    // The shots are too small to gain from llvmpipe's threads, so the cores go to separate processes instead.
    env: { LP_NUM_THREADS: '0' },
    testTimeout: 3_600_000,
  },
});
