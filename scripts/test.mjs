/** `npm test [-- --no-skips]`, or `npm test -- FILTER`. `--deployment` runs the slow suites that it leaves out. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { withLock } from './lib/lock.mjs';
import { prepare } from './lib/prepare.mjs';
import { fromRoot, orExit, root } from './lib/run.mjs';
import { closingLine, idleSuites, playwrightRecords, vitestRecords } from './lib/tally.mjs';
import { prepareTestTools } from './lib/test-tools.mjs';

const SUITES = ['unit', 'gpu', 'physics', 'interop', 'cli', 'shell', 'e2e'];
const DEPLOYMENT_SUITES = ['farm', 'install'];

await orExit(async () => {
  const { values, positionals: filters } = parseArgs({
    options: { 'no-skips': { type: 'boolean' }, deployment: { type: 'boolean' } },
    allowPositionals: true,
  });
  await prepare();
  const tools = await withLock(() => prepareTestTools());

  const scratch = mkdtempSync(join(tmpdir(), 'silt-test-'));
  const report = join(scratch, 'report.json');
  const env = {
    ...process.env,
    ...tools,
    SILT_CACHE: join(scratch, 'cache'),
    SILT_PROFILE: join(scratch, 'profile'),
    PLAYWRIGHT_JSON_OUTPUT_FILE: report,
  };
  const runTests = (script, args, recordsOf) => {
    rmSync(report, { force: true });
    const mayBeEmpty =
      filters.length > 0 ? [recordsOf === vitestRecords ? '--passWithNoTests' : '--pass-with-no-tests'] : [];
    const command = [fromRoot('node_modules', script), ...args, ...mayBeEmpty, ...filters];
    const { status } = spawnSync(process.execPath, command, { cwd: root, env, stdio: 'inherit' });
    const records = existsSync(report) ? recordsOf(JSON.parse(readFileSync(report, 'utf8'))) : [];
    const failedOutside = status !== 0 && !records.some(({ outcome }) => outcome === 'failed');
    return failedOutside ? [...records, { file: script, title: 'the run as a whole', outcome: 'failed' }] : records;
  };

  const vitest = ['run', '--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  const records = values.deployment
    ? runTests('vitest/vitest.mjs', [...vitest, '--config=tests/deployment.config.mts'], vitestRecords)
    : [
        ...runTests('vitest/vitest.mjs', vitest, vitestRecords),
        ...runTests('@playwright/test/cli.js', ['test', '--reporter=list,json'], playwrightRecords),
      ];
  rmSync(scratch, { recursive: true, force: true });

  const notPassed = records.filter(({ outcome }) => outcome !== 'passed');
  for (const { file, title, outcome } of notPassed) console.log(`${outcome}: ${relative(root, file)}: ${title}`);
  const idle = filters.length > 0 ? [] : idleSuites(records, values.deployment ? DEPLOYMENT_SUITES : SUITES);
  for (const suite of idle) console.log(`No test ran in tests/${suite}.`);
  console.log(closingLine(records));

  const anyFailed = notPassed.some(({ outcome }) => outcome === 'failed');
  const anyLeftOut = notPassed.length > 0 || idle.length > 0;
  process.exitCode = anyFailed || records.length === 0 || (values['no-skips'] && anyLeftOut) ? 1 : 0;
});
