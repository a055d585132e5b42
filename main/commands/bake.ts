import type { Session } from '../cli/session';
import { chooseCacheFolder } from '../disk/cache-store';
import { type BakeOptions, readBakeJob } from './bake-job';
import { Baker } from './baker';

export async function bakeCommand(session: Session, scenePath: string, options: BakeOptions): Promise<void> {
  const job = await readBakeJob(scenePath, options);
  const { report, lines } = await new Baker(session, chooseCacheFolder(options.cache)).run(job);
  session.terminal.succeed(report, lines);
}
