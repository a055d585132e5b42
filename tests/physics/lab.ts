import { describe, expect, test } from 'vitest';
import { hasAdapter } from '../support/gpu';
import { play, type Run } from '../support/play';
import { type Overrides, sampleScene } from '../support/scenes';
import type { Plot } from './report/plot.mts';

/** `npm run validate` runs every check in full. `npm test` runs them coarser and with fewer cases. */
export const isFull = import.meta.env.MODE === 'validate';
export const sized = <Value>(full: Value, small: Value) => (isFull ? full : small);

export interface Finding {
  check: string;
  target: string;
  measured: string;
  holds: boolean;
}

export class Notebook {
  readonly findings: Finding[] = [];
  readonly plots: Plot[] = [];

  constructor(private readonly check: string) {}

  note(target: string, measured: string, holds: boolean) {
    this.findings.push({ check: this.check, target, measured, holds });
    expect.soft(holds, `${target}: ${measured}`).toBe(true);
  }

  within(subject: string, actual: number, expected: number, tolerance: number) {
    this.note(`${subject}: within ${percent(tolerance)}`, comparison(actual, expected), deviation(actual, expected) <= tolerance);
  }

  /** A wrong material must fail the same test, or passing it would mean nothing. */
  control(subject: string, actual: number, expected: number, tolerance: number) {
    this.note(`Control, ${subject}: off by more`, comparison(actual, expected), deviation(actual, expected) > tolerance);
  }
}

export const figure = (value: number) => String(Number(value.toPrecision(3)));
export const percent = (share: number) => `${Number((100 * share).toPrecision(2))}%`;
export const deviation = (actual: number, expected: number) => Math.abs(actual / expected - 1);

function comparison(actual: number, expected: number) {
  return `${figure(actual)} against ${figure(expected)} (${actual >= expected ? '+' : '-'}${percent(deviation(actual, expected))})`;
}

/** A test whose findings go into the table of docs/validation.md under `title`. */
export function check(title: string, body: (notebook: Notebook) => Promise<void>) {
  describe.skipIf(!hasAdapter)('validation', () => {
    test(title, async ({ task }) => {
      const notebook = new Notebook(title);
      await body(notebook);
      Object.assign(task.meta, { findings: notebook.findings, plots: notebook.plots });
    });
  });
}

/** Plays a scene of samples/lab, at `smallSpacing` unless the run is full. */
export function lab(name: string, smallSpacing: number, overrides: Overrides = {}, frames?: number): Promise<Run> {
  const solver = { ...(!isFull && { spacing: smallSpacing }), ...overrides.solver };
  return play(sampleScene(`lab/${name}`, { ...overrides, solver }), frames);
}
