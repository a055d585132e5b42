/** `npm test [-- --suite NAME] [--no-skips] [FILTER…]`: gets what the chosen tests need, and runs them. */
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { withLock } from './lib/lock.mjs';
import { install, prepare } from './lib/prepare.mjs';
import { fromRoot, orExit } from './lib/run.mjs';
import { needsOf } from './testing/needs.mjs';
import { summarize } from './testing/results.mjs';
import { runTests } from './testing/runners.mjs';
import { chooseFiles } from './testing/suites.mjs';
import { prepareTools } from './testing/tools.mjs';

await orExit(async () => {
  const { values, positionals: filters } = parseArgs({
    options: { suite: { type: 'string' }, 'no-skips': { type: 'boolean', default: false } },
    allowPositionals: true,
  });
  const files = chooseFiles(values.suite, filters);
  // The quick suite uses an adapter if there is one, but downloads nothing to get one.
  const needs = new Set(values.suite === 'quick' ? [] : files.flatMap(needsOf));
  await (needs.has('build') ? prepare() : install());
  const toolEnv = needs.size > 0 ? await withLock(() => prepareTools(needs)) : {};

  const { lines, passed } = summarize(files, runTests(files, toolEnv), {
    forbidSkips: values['no-skips'],
    hasPublicFiles: existsSync(fromRoot('../shared')),
  });
  console.log(`\n${lines.join('\n')}`);
  process.exitCode = passed ? 0 : 1;
});
