/** `npm run validate [-- FILTER]`: the physics checks at full size, which rewrite docs/validation.md. */
import { spawnSync } from 'node:child_process';
import { prepare } from './lib/prepare.mjs';
import { fromRoot, orExit, root } from './lib/run.mjs';

await orExit(async () => {
  await prepare();
  const command = [fromRoot('node_modules', 'vitest/vitest.mjs'), 'run', '--mode=validate', ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, command, { cwd: root, stdio: 'inherit' }).status ?? 1;
});
