/** `npm run notices` rewrites the third-party notices. With `-- --check` it only fails if they are out of date. */
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { checkNotices, composeNotices, NOTICES_FILE } from './lib/notices.mjs';
import { prepare } from './lib/prepare.mjs';
import { fromRoot, orExit } from './lib/run.mjs';

await orExit(async () => {
  const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
  await prepare();
  if (values.check) checkNotices();
  else writeFileSync(fromRoot(NOTICES_FILE), composeNotices());
});
