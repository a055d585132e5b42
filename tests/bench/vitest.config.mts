import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { solverFingerprint } from '../../packaging/solver-fingerprint.mts';
import { BenchmarkReporter } from './harness/reporter.mts';

const root = resolve(import.meta.dirname, '../..');

export default defineConfig({
  root,
  plugins: [solverFingerprint(root)],
  test: {
    include: ['tests/bench/*.bench.ts'],
    reporters: [new BenchmarkReporter()],
    // One at a time, each in a process of its own, so that its CPU time and its memory are its own.
    pool: 'forks',
    fileParallelism: false,
    testTimeout: 7_200_000,
  },
});
