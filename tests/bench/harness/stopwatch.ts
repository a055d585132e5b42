import { figure } from './benchmark';
import { gpu } from './machine';

/** In seconds. The CPU time is that of the whole process, a software adapter's threads included. */
export interface Time {
  wall: number;
  cpu: number;
}

export async function timed<Result>(work: () => Result | Promise<Result>): Promise<Time & { result: Result }> {
  const [started, used] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(used);
  return { wall: (performance.now() - started) / 1e3, cpu: (user + system) / 1e6, result };
}

/** The time that ratios are taken from. Other programs lengthen a software adapter's wall time, but not its CPU time. */
export const solverSeconds = ({ wall, cpu }: Time) => (gpu.report.software ? cpu : wall);

export const timeColumns = ({ wall, cpu }: Time) => ({ 'Wall (s)': figure(wall), 'CPU (s)': figure(cpu) });

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Each one's median time. They take turns, so that a busy spell falls on all alike. */
export async function inTurns(rounds: number, works: (() => unknown)[]): Promise<Time[]> {
  const times: Time[][] = works.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) times[index].push(await timed(work));
  }
  return times.map((all) => ({ wall: median(all.map(({ wall }) => wall)), cpu: median(all.map(({ cpu }) => cpu)) }));
}
