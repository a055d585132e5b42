/** Counts the tests in the JSON reports of vitest and Playwright. */

/** @typedef {{ file: string, title: string, outcome: 'passed' | 'failed' | 'skipped' }} TestRecord */

/** @returns {TestRecord[]} */
export function vitestRecords(report) {
  return report.testResults.flatMap(({ name: file, status, assertionResults }) => {
    const records = assertionResults.map(({ fullName: title, status }) => ({
      file,
      title,
      outcome: status === 'passed' || status === 'failed' ? status : 'skipped',
    }));
    // A file can fail outside any test, as when it cannot be imported.
    const failedOutside = status === 'failed' && !records.some(({ outcome }) => outcome === 'failed');
    return failedOutside ? [...records, { file, title: 'the file as a whole', outcome: 'failed' }] : records;
  });
}

/** @returns {TestRecord[]} */
export function playwrightRecords(report) {
  const outcomes = { expected: 'passed', skipped: 'skipped' };
  const within = ({ suites = [], specs = [] }) => [
    ...specs.flatMap(({ file, title, tests }) =>
      tests.map(({ projectName, status }) => ({
        file: `${report.config.rootDir}/${file}`,
        title: projectName ? `${title} (${projectName})` : title,
        outcome: outcomes[status] ?? 'failed',
      })),
    ),
    ...suites.flatMap(within),
  ];
  return within(report);
}

/** Those of `suites`, which are folders of tests/, in which no test ran. @param {TestRecord[]} records @param {string[]} suites */
export function idleSuites(records, suites) {
  const ran = records.filter(({ outcome }) => outcome !== 'skipped').map(({ file }) => file.replaceAll('\\', '/'));
  return suites.filter((suite) => !ran.some((file) => file.includes(`/tests/${suite}/`)));
}

/** @param {TestRecord[]} records */
export function closingLine(records) {
  const count = (wanted) => `${records.filter(({ outcome }) => outcome === wanted).length} ${wanted}`;
  return ['passed', 'failed', 'skipped'].map(count).join(', ');
}
