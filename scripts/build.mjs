/** `npm run build`: builds whether or not anything has changed. */
import { build } from './lib/prepare.mjs';
import { orExit } from './lib/run.mjs';

await orExit(build);
