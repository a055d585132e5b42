import { Baker } from '../bake/baker';
import { type BakeOptions, readBakeJob } from '../bake/job';
import type { Session } from '../cli/session';
import { chooseCacheFolder } from '../disk/cache-store';

export async function bakeCommand(session: Session, scenePath: string, options: BakeOptions): Promise<void> {
  const job = await readBakeJob(scenePath, options);
  const { report, lines } = await new Baker(session, chooseCacheFolder(options.cache)).run(job);
  session.terminal.succeed(report, lines);
}
