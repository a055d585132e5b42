/** npm's `prepare` step: builds what `npm pack` and an install from git will ship. */
import { prepare } from './lib/prepare.mjs';
import { orExit } from './lib/run.mjs';

// `npm ci` only installs. `prepare` itself runs it, and would wait for ever on its own lock.
if (process.env.npm_command !== 'ci') await orExit(prepare);
