import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Reporter, TestCase } from 'vitest/node';
import { svgOf } from './plot.mts';

const RULE = '|---|---|---|---|\n';

/** Writes each finished check into the table of docs/validation.md, leaving the other checks' rows as they are. */
export class ValidationReporter implements Reporter {
  constructor(private readonly docs: string) {}

  onTestCaseResult(test: TestCase) {
    const { findings, plots } = test.meta();
    if (!findings) return;
    const page = join(this.docs, 'validation.md');
    const text = readFileSync(page, 'utf8');
    const start = text.indexOf(RULE) + RULE.length;
    const end = text.indexOf('\n\n', start - 1) + 1;
    const others = text.slice(start, end).split(/(?<=\n)/).filter((row) => row && !row.startsWith(`| ${test.name} |`));
    const fresh = findings.map(({ check, target, measured, holds }) => `| ${check} | ${target} | ${measured} | ${holds ? 'yes' : '**no**'} |\n`);
    const checkOf = (row: string) => row.split('|')[1];
    const rows = [...others, ...fresh].sort((a, b) => checkOf(a).localeCompare(checkOf(b), 'en'));
    writeFileSync(page, text.slice(0, start) + rows.join('') + text.slice(end));
    mkdirSync(join(this.docs, 'plots'), { recursive: true });
    for (const plot of plots) writeFileSync(join(this.docs, 'plots', `${plot.name}.svg`), svgOf(plot));
  }
}
