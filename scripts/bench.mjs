/** `npm run bench [-- FILTER]`: the benchmarks of tests/bench, each figure beside its baseline. */
import { spawnSync } from 'node:child_process';
import { prepare } from './lib/prepare.mjs';
import { fromRoot, orExit, root } from './lib/run.mjs';

const VITEST = [fromRoot('node_modules', 'vitest/vitest.mjs'), 'run', '--config=tests/bench/vitest.config.mts'];

await orExit(async () => {
  await prepare();
  const { status } = spawnSync(process.execPath, [...VITEST, ...process.argv.slice(2)], {
    cwd: root,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
});
