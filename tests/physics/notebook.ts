import { describe, expect, test } from 'vitest';
import { hasAdapter } from '../support/gpu';
import type { Plot } from './report/plot.mts';
import type { Finding } from './report/reporter.mts';

export interface Reading {
  /** What the bound applies to. NaN, as when there was nothing to measure, fails a check and its control alike. */
  error: number;
  text: string;
}

export interface Criterion<Result> {
  subject: string;
  /** The largest error that holds, as a fraction. */
  bound: number;
  measure: (result: Result) => Reading;
  /** The solver or the preset was tuned on this scene, so holding is no independent evidence. */
  isCalibrated?: boolean;
  /** The bound for a known miss. The row still says "no" past `bound`, but the run fails only past this. */
  regressionBound?: number;
}

/** Collects one check's measurements, as rows and plots for docs/validation.md, and asserts each of them. */
export class Notebook {
  readonly findings: Finding[] = [];
  readonly plots: Plot[] = [];

  /** Records the worst of `results`, which has one for each seed. */
  within<Result>(criterion: Criterion<Result>, results: Result[]) {
    const { subject, bound, measure, isCalibrated, regressionBound = bound } = criterion;
    const readings = results.map(measure);
    const error = Math.max(...readings.map((reading) => reading.error));
    const worst = readings.find((reading) => Object.is(reading.error, error));
    const target = `${subject}: ${bound > 0 ? `within ${percent(bound)}` : 'none'}`;
    const isKnownMiss = error > bound && regressionBound > bound;
    const measured = isKnownMiss
      ? `${worst.text}; known miss, tolerated up to ${percent(regressionBound)}`
      : worst.text;
    this.record(
      { target, measured, seeds: results.length, holds: error <= bound, isCalibrated },
      error <= Math.max(bound, regressionBound),
    );
  }

  /** A wrong material or method must miss the same criterion, by both of its bounds, or meeting it would mean nothing. */
  control<Result>(criterion: Criterion<Result>, wrongThing: string, result: Result) {
    const { bound, measure, regressionBound = bound } = criterion;
    const { error, text } = measure(result);
    const target = `Control with ${wrongThing}: ${bound > 0 ? `must be off by more than ${percent(bound)}` : 'must be above zero'}`;
    this.record({ target, measured: text, seeds: 1, holds: error > bound }, error > Math.max(bound, regressionBound));
  }

  /** Records a target that is not one error under one bound. */
  note(target: string, measured: string, holds: boolean, seeds = 1) {
    this.record({ target, measured, seeds, holds }, holds);
  }

  private record(finding: Finding, passes: boolean) {
    this.findings.push(finding);
    expect.soft(passes, `${finding.target}: ${finding.measured}`).toBe(true);
  }
}

export const figure = (value: number) => String(Number(value.toPrecision(3)));
export const percent = (fraction: number) => `${Number((100 * fraction).toPrecision(2))}%`;
export const deviation = (actual: number, expected: number) => Math.abs(actual / expected - 1);

export const reading = (error: number): Reading => ({ error, text: percent(error) });

export function comparison(actual: number, expected: number): Reading {
  const error = deviation(actual, expected);
  const sign = actual >= expected ? '+' : '-';
  return { error, text: `${figure(actual)} against ${figure(expected)} (${sign}${percent(error)})` };
}

/** A test whose findings go into the table of docs/validation.md under `title`. */
export function check(title: string, body: (notebook: Notebook) => Promise<void>) {
  describe.skipIf(!hasAdapter)('validation', () => {
    test(title, async ({ task }) => {
      const notebook = new Notebook();
      try {
        await body(notebook);
      } catch (error) {
        // Otherwise the table would keep the rows of the last run that finished.
        notebook.findings.push({ target: 'Runs to its end', measured: String(error), seeds: 1, holds: false });
        throw error;
      } finally {
        Object.assign(task.meta, { findings: notebook.findings, plots: notebook.plots });
      }
    });
  });
}
