/** Runs test files in vitest and in Playwright. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot, root } from '../lib/run.mjs';
import { failure, playwrightResults, vitestResults } from './results.mjs';

const RUNNERS = [
  {
    name: 'vitest',
    script: 'vitest/vitest.mjs',
    takes: (file) => file.includes('.test.'),
    args: (files) => ['run', '--reporter=default', '--reporter=./scripts/testing/vitest-reporter.mjs', ...files],
    read: vitestResults,
  },
  {
    name: 'Playwright',
    script: '@playwright/test/cli.js',
    takes: (file) => file.includes('.spec.'),
    args: (files) => ['test', '--reporter=list,json', ...files],
    read: playwrightResults,
  },
];

/**
 * The tests get a cache and a profile of their own, so that they never touch the user's.
 * @param {string[]} files
 * @param {Record<string, string>} toolEnv
 * @returns {import('./results.mjs').TestResult[]}
 */
export function runTests(files, toolEnv) {
  const scratch = mkdtempSync(join(tmpdir(), 'silt-test-'));
  const folders = { SILT_CACHE: join(scratch, 'cache'), SILT_PROFILE: join(scratch, 'profile') };
  try {
    return RUNNERS.filter(({ takes }) => files.some(takes)).flatMap(({ name, script, takes, args, read }) => {
      const report = join(scratch, `${name}.json`);
      const env = {
        ...process.env,
        ...toolEnv,
        ...folders,
        SILT_TEST_REPORT: report,
        PLAYWRIGHT_JSON_OUTPUT_FILE: report,
      };
      const command = [fromRoot('node_modules', script), ...args(files.filter(takes))];
      const { status } = spawnSync(process.execPath, command, { cwd: root, env, stdio: 'inherit' });
      const results = existsSync(report) ? read(JSON.parse(readFileSync(report, 'utf8'))) : [];
      const failedOutside = status !== 0 && !results.some(({ outcome }) => outcome === 'failed');
      return failedOutside ? [...results, failure(name, 'the run as a whole')] : results;
    });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
