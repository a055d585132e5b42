import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => {
  const isPhysics = mode === 'physics';
  // Software adapters are slow, and speed is the benchmarks' business.
  const timeout = isPhysics ? 3_600_000 : 180_000;
  return {
    test: {
      include: [isPhysics ? 'tests/physics/**/*.test.ts' : 'tests/{unit,gpu,interop,cli,shell}/**/*.test.ts'],
      testTimeout: timeout,
      hookTimeout: timeout,
      expect: { poll: { timeout: 60_000 } },
    },
  };
});
