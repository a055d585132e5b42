import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Reporter, TestCase } from 'vitest/node';
import { svgOf } from './plot.mts';

export interface Finding {
  target: string;
  measured: string;
  /** How many seeds `measured` is the worst of. */
  seeds: number;
  holds: boolean;
  isCalibrated?: boolean;
}

const RULE = '|---|---|---|---|---|\n';

function rowOf(check: string, { target, measured, seeds, holds, isCalibrated }: Finding) {
  const verdict = `${holds ? 'yes' : '**no**'}${isCalibrated ? ', calibrated' : ''}`;
  // An error's message may hold what would break the table.
  return `| ${[check, target, measured.replace(/[|\s]+/g, ' '), seeds, verdict].join(' | ')} |\n`;
}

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
    const others = text
      .slice(start, end)
      .split(/(?<=\n)/)
      .filter((row) => row && !row.startsWith(`| ${test.name} |`));
    const fresh = findings.map((finding: Finding) => rowOf(test.name, finding));
    const checkOf = (row: string) => row.split('|')[1];
    const rows = [...others, ...fresh].sort((a, b) => checkOf(a).localeCompare(checkOf(b), 'en'));
    writeFileSync(page, text.slice(0, start) + rows.join('') + text.slice(end));
    mkdirSync(join(this.docs, 'plots'), { recursive: true });
    for (const plot of plots) writeFileSync(join(this.docs, 'plots', `${plot.name}.svg`), svgOf(plot));
  }
}
