/** All that a scheduler is told. Nodes, labels and outputs stay in the manifest, where only Silt reads them. */
export interface SchedulerJob {
  /** One line. */
  name: string;
  variants: number;
  /** The export tasks of each variant. */
  parts: number;
  /** The program that starts Silt on a worker, and the script that it runs if it is Node. */
  launcher: [program: string, script?: string];
}

/** Open Job Description allows 128 characters, and no control characters. */
export function jobNameFrom(text: string): string {
  return [...text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu, ' ').trim()].slice(0, 100).join('') || 'Silt';
}

/** The indices of `count` tasks, as both schedulers write them. */
export const indexRange = (count: number): string => (count > 1 ? `0-${count - 1}` : '0');
