import type { Session } from '../cli/session';
import { table } from '../cli/terminal';
import { bundledSamples } from '../disk/samples';

export function samplesCommand({ terminal, appFolder }: Session): void {
  const samples = bundledSamples(appFolder);
  terminal.succeed({ samples }, table(Object.fromEntries(samples.map(({ title, path }) => [title, path]))));
}
