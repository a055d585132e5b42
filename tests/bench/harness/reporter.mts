import type { Reporter, TestCase, TestModule } from 'vitest/node';

function markdownTable(rows: Record<string, string>[]) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column] ?? ''))];
  const widths = columns.map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  const [head, ...body] = lines.map((cells) => `| ${cells.map((cell, k) => cell.padEnd(widths[k])).join(' | ')} |`);
  return [head, `|${widths.map((width) => '-'.repeat(width + 2)).join('|')}|`, ...body].join('\n');
}

/** Prints each benchmark's tables as it ends, and then every figure beside its baseline and its target. */
export class BenchmarkReporter implements Reporter {
  private readonly verdicts: Record<string, string>[] = [];
  private machine = '';

  onUserConsoleLog({ content }: { content: string }) {
    process.stderr.write(content);
  }

  onTestCaseReady(test: TestCase) {
    console.log(`\n## ${test.name}`);
  }

  onTestCaseResult(test: TestCase) {
    const { tables = [], verdicts = [], machine = this.machine } = test.meta();
    for (const { caption, rows } of tables) console.log(`\n${caption}\n\n${markdownTable(rows)}`);
    const { state, note } = test.result();
    if (state !== 'passed')
      console.log(`\nIt ${state === 'skipped' ? `was skipped: ${note ?? 'the filter leaves it out.'}` : 'failed.'}`);
    this.verdicts.push(...verdicts);
    this.machine = machine;
  }

  onTestRunEnd(modules: readonly TestModule[], unhandled: readonly Error[]) {
    if (modules.length === 0) console.error('No benchmark has that name: see tests/bench.');
    if (this.verdicts.length > 0) console.log(`\n## Targets\n\n${this.machine}\n\n${markdownTable(this.verdicts)}`);
    const errors = modules.flatMap((module) => [
      ...module.errors(),
      ...[...module.children.allTests()].flatMap((test) => test.result().errors ?? []),
    ]);
    for (const error of [...errors, ...unhandled]) console.error(`\n${error.stack ?? error.message}`);
  }
}
