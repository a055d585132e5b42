import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { solverFingerprint } from '../../../packaging/solver-fingerprint.mts';
import { projectRoot } from '../../support/shared';

/** A module, built as the product is. The test runner slows every call between modules, which hot loops would show. */
export async function bundled(entry: string) {
  const outDir = await mkdtemp(join(tmpdir(), 'silt-bench-'));
  try {
    const output = { format: 'cjs', entryFileNames: 'bundle.cjs' } as const;
    await build({
      configFile: false,
      logLevel: 'error',
      plugins: [solverFingerprint(projectRoot)],
      ssr: { noExternal: true },
      build: { ssr: entry, outDir, rollupOptions: { output } },
    });
    return createRequire(entry)(join(outDir, 'bundle.cjs'));
  } finally {
    await rm(outDir, { recursive: true });
  }
}
