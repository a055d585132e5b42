import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { ValidationReporter } from './tests/physics/report/reporter.mts';

export default defineConfig(({ mode }) => {
  const isValidating = mode === 'validate';
  // Software adapters are slow, and speed is the benchmarks' business.
  const timeout = isValidating ? 3_600_000 : 300_000;
  return {
    test: {
      include: [`tests/${isValidating ? 'physics' : '{unit,gpu,physics,interop,cli,shell}'}/**/*.test.ts`],
      reporters: isValidating ? ['verbose', new ValidationReporter(resolve(import.meta.dirname, 'docs'))] : ['default'],
      // Test scenes are too small for llvmpipe's threads to pay, so the cores go to separate files instead.
      env: { LP_NUM_THREADS: '0' },
      maxWorkers: '100%',
      testTimeout: timeout,
      hookTimeout: timeout,
      expect: { poll: { timeout: 60_000 } },
    },
  };
});
