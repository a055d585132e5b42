import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { solverFingerprint } from './packaging/solver-fingerprint.mts';
import { canShareProcess } from './scripts/testing/needs.mjs';
import { suiteOf, testFiles } from './scripts/testing/suites.mjs';
import { ValidationReporter } from './tests/physics/report/reporter.mts';

/** These are not the suites, which scripts/test.mjs picks by file. They only decide how each file gets its process. */
const PROCESS_GROUPS = {
  shared: { isolate: false },
  isolated: {},
  // Schedulers and installers start processes of their own, so they wait until the other tests are done.
  deployment: { sequence: { groupOrder: 1 } },
};

function processGroupOf(file: string): keyof typeof PROCESS_GROUPS {
  if (suiteOf(file) === 'deployment') return 'deployment';
  return canShareProcess(file) ? 'shared' : 'isolated';
}

function projects() {
  const files = testFiles().filter((file) => file.includes('.test.'));
  return Object.entries(PROCESS_GROUPS).map(([name, options]) => ({
    extends: true as const,
    test: { name, include: files.filter((file) => processGroupOf(file) === name), ...options },
  }));
}

export default defineConfig(({ mode }) => {
  const isValidating = mode === 'validate';
  // Generous, because software adapters are slow. Speed is measured by the benchmarks, not by time limits.
  const timeout = isValidating ? 3_600_000 : 300_000;
  return {
    plugins: [solverFingerprint(import.meta.dirname)],
    test: {
      ...(isValidating ? { include: ['tests/physics/**/*.test.ts'] } : { projects: projects() }),
      reporters: isValidating ? ['verbose', new ValidationReporter(resolve(import.meta.dirname, 'docs'))] : ['default'],
      // Test scenes are too small to gain from llvmpipe's threads, so the cores go to separate files instead.
      env: { LP_NUM_THREADS: '0' },
      maxWorkers: '100%',
      testTimeout: timeout,
      hookTimeout: timeout,
      expect: { poll: { timeout: 60_000 } },
    },
  };
});
