/** Everything that a scheduler is told. Node names, labels and outputs stay in the manifest, which only Silt reads. */
export interface SchedulerJob {
  /** A single line with no control characters: see `jobNameFrom`. */
  name: string;
  variants: number;
  /** The number of export tasks for each variant. */
  parts: number;
  /** The program that starts Silt on a worker, and the script that it runs if it is Node. */
  launcher: [program: string, script?: string];
}

/** Open Job Description allows 128 characters, and no control characters. */
export function jobNameFrom(text: string): string {
  return [...text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu, ' ').trim()].slice(0, 100).join('') || 'Silt';
}

/** The range of indices for `count` tasks, in the syntax that both schedulers use. */
export const indexRange = (count: number): string => (count > 1 ? `0-${count - 1}` : '0');
