/** Reads the JSON reports of vitest and Playwright, and sums up a run. */
import { relative, resolve } from 'node:path';
import { root } from '../lib/run.mjs';
import { readsPublicFiles } from './needs.mjs';

/** @typedef {{ file: string, title: string, outcome: 'passed' | 'failed' | 'skipped', seconds: number }} TestResult */

const SLOWEST_SHOWN = 10;

const projectPath = (...parts) => relative(root, resolve(...parts)).replaceAll('\\', '/');

/** @param {object[]} report What vitest-reporter.mjs wrote. @returns {TestResult[]} */
export function vitestResults(report) {
  return report.flatMap(({ path, state, milliseconds, tests }) => {
    const file = projectPath(path);
    const results = tests.map(({ title, state }) => ({
      file,
      title,
      outcome: state === 'passed' || state === 'skipped' ? state : 'failed',
      // Only each file's total is shown, so its time is divided evenly.
      seconds: milliseconds / 1000 / tests.length,
    }));
    // A file can fail outside any test, as when it cannot be imported.
    const failedOutside = state === 'failed' && !results.some(({ outcome }) => outcome === 'failed');
    return failedOutside ? [...results, failure(file, 'the file as a whole')] : results;
  });
}

/** @returns {TestResult[]} */
export function playwrightResults(report) {
  const outcomes = { expected: 'passed', skipped: 'skipped' };
  const within = ({ suites = [], specs = [] }) => [
    ...specs.flatMap(({ file, title, tests }) =>
      tests.map(({ projectName, status, results }) => ({
        file: projectPath(report.config.rootDir, file),
        title: projectName ? `${title} (${projectName})` : title,
        outcome: outcomes[status] ?? 'failed',
        seconds: results.reduce((sum, { duration }) => sum + duration / 1000, 0),
      })),
    ),
    ...suites.flatMap(within),
  ];
  return within(report);
}

/** @param {string} file @param {string} title @returns {TestResult} */
export const failure = (file, title) => ({ file, title, outcome: 'failed', seconds: 0 });

/** @param {TestResult[]} results */
function slowestFiles(results) {
  const totals = new Map();
  for (const { file, seconds } of results) totals.set(file, (totals.get(file) ?? 0) + seconds);
  const slowest = [...totals].sort(([, a], [, b]) => b - a).slice(0, SLOWEST_SHOWN);
  return ['Slowest files:', ...slowest.map(([file, seconds]) => `${seconds.toFixed(1).padStart(8)} s  ${file}`)];
}

/**
 * @param {string[]} files Those that were chosen to run.
 * @param {TestResult[]} reported
 * @param {{ forbidSkips: boolean, hasPublicFiles: boolean }} options
 * @returns {{ lines: string[], passed: boolean }}
 */
export function summarize(files, reported, { forbidSkips, hasPublicFiles }) {
  const silent = files.filter((file) => !reported.some((result) => result.file === file));
  const results = [...reported, ...silent.map((file) => failure(file, 'no runner reported a test of this file'))];
  const having = (wanted) => results.filter(({ outcome }) => outcome === wanted);
  const lacksPublicFile = ({ file, title }) => !hasPublicFiles && /\bpublic\b/i.test(title) && readsPublicFiles(file);
  const excused = having('skipped').filter(lacksPublicFile);
  const unexcused = having('skipped').filter((result) => !excused.includes(result));
  const hasForbiddenSkips = forbidSkips && unexcused.length > 0;

  const list = (label, some) => some.map(({ file, title }) => `${label}: ${file}: ${title}`);
  const lines = [
    ...slowestFiles(results),
    ...list('skipped, with no ../shared folder', excused),
    ...list('skipped', unexcused),
    ...list('failed', having('failed')),
    ...(hasForbiddenSkips ? ['Only a test with "public" in its name may skip, and only if ../shared is absent.'] : []),
    ['passed', 'failed', 'skipped'].map((outcome) => `${having(outcome).length} ${outcome}`).join(', '),
  ];
  return { lines, passed: having('failed').length === 0 && !hasForbiddenSkips };
}
