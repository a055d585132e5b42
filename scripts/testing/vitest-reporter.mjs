import { writeFileSync } from 'node:fs';

/**
 * Writes each file's tests and its time as JSON. Unlike vitest's own JSON report, the time includes the file's hooks.
 */
export default class ResultsReporter {
  /** @param {import('vitest/node').TestModule[]} modules */
  onTestRunEnd(modules) {
    const files = modules.map((module) => ({
      path: module.moduleId,
      state: module.state(),
      milliseconds: module.diagnostic().duration,
      tests: [...module.children.allTests()].map((test) => ({ title: test.fullName, state: test.result().state })),
    }));
    writeFileSync(process.env.SILT_TEST_REPORT, JSON.stringify(files));
  }
}
