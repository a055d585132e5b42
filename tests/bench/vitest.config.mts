import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BenchmarkReporter } from './harness/reporter.mts';

export default defineConfig({
  root: resolve(import.meta.dirname, '../..'),
  test: {
    include: ['tests/bench/*.bench.ts'],
    reporters: [new BenchmarkReporter()],
    // One at a time, each in a process of its own, so that its CPU time and its memory are its own.
    pool: 'forks',
    fileParallelism: false,
    testTimeout: 7_200_000,
  },
});
