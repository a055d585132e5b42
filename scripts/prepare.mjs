/** npm's `prepare` step: builds what `npm pack` and an install from git will ship. */
import { prepare } from './lib/prepare.mjs';
import { orExit } from './lib/run.mjs';

const { npm_command, npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_: isGitInstall } = process.env;

await orExit(async () => {
  // `npm ci` only installs. `prepare` itself runs it, and would wait for ever on its own lock.
  if (npm_command === 'ci') return;
  if (isGitInstall && npm_config_global === 'true' && npm_config_install_links !== 'true') {
    throw new Error(
      'Add --install-links to a global install from git, or npm links Silt to a clone that it then deletes.',
    );
  }
  await prepare();
});
