/** `npm start` and `npm run silt`: installs and builds if need be, then becomes the `silt` command. */
import { createRequire } from 'node:module';
import { prepare } from './lib/prepare.mjs';
import { fromRoot, orExit } from './lib/run.mjs';

await orExit(prepare);

// npm runs a script in the package's folder, but the user's relative paths start where they ran npm.
const { INIT_CWD, npm_lifecycle_script: script } = process.env;
if (INIT_CWD && script?.includes('scripts/silt.mjs')) process.chdir(INIT_CWD);
createRequire(import.meta.url)(fromRoot('out/main/cli.js'));
