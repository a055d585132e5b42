/** `npm run package [-- ARGS]`: builds the desktop app into dist/. The arguments are electron-builder's. */
import { spawnSync } from 'node:child_process';
import { checkNotices } from './lib/notices.mjs';
import { prepare } from './lib/prepare.mjs';
import { fromRoot, orExit, root } from './lib/run.mjs';

await orExit(async () => {
  await prepare();
  checkNotices();
  const args = ['--config=packaging/electron-builder.mjs', '--publish=never', ...process.argv.slice(2)];
  const builder = fromRoot('node_modules/electron-builder/cli.js');
  const { status } = spawnSync(process.execPath, [builder, ...args], { cwd: root, stdio: 'inherit' });
  if (status !== 0) throw new Error('Silt could not be packaged: see the errors above.');
});
