import { cpus } from 'node:os';
import { type TestContext, test } from 'vitest';
import { gpu, threads } from './machine';

export const figure = (value: number) =>
  Number(value.toPrecision(3)).toLocaleString('en-US', { maximumSignificantDigits: 3 });
export const whole = (value: number) => Math.round(value).toLocaleString('en-US');
export const percent = (fraction: number) => `${figure(100 * fraction)}%`;

export interface Verdict {
  work: string;
  silt: string;
  baseline: string;
  result: string;
  /** Left out for a figure that is only reported. */
  target?: string;
  holds?: boolean;
}

export interface Sheet {
  table(caption: string, rows: Record<string, string>[]): void;
  verdict(verdict: Verdict): void;
  skip: TestContext['skip'];
}

const machine = [
  `Adapter: ${gpu ? gpu.report.name : 'none'}. Processor: ${cpus()[0]?.model.trim()}.`,
  gpu?.report.software &&
    `This is a software adapter on ${threads} thread(s), and not a GPU: the solver's times are CPU time.`,
]
  .filter(Boolean)
  .join('\n');

/** A missed target is a finding, so only an error makes the run fail. */
export function benchmark(title: string, body: (sheet: Sheet) => Promise<void>, { needsAdapter = true } = {}) {
  test(title, async ({ task, skip }) => {
    if (needsAdapter && !gpu) skip('there is no WebGPU adapter.');
    const [tables, verdicts] = [[], []];
    Object.assign(task.meta, { tables, verdicts, machine });
    await body({
      skip,
      table: (caption, rows) => tables.push({ caption, rows }),
      verdict: ({ work, silt, baseline, result, target, holds }) =>
        verdicts.push({
          Work: work,
          Silt: silt,
          Baseline: baseline,
          Result: result,
          Target: target ?? '',
          Holds: target ? (holds ? 'yes' : '**no**') : '',
        }),
    });
  });
}
