/** The process in which the supervisor runs a command. */
import { resolve } from 'node:path';
import { exit, ignoreClosedOutput, type Notice, STOP_SIGNALS } from './cli/process';
import { runCommandLine, sentenceFor } from './cli/run';
import type { Session } from './cli/session';
import { Terminal } from './cli/terminal';
import { dieWithSupervisor } from './cli/watchdog';
import { watchUnfinished } from './disk/unfinished';

const tell = (notice: Notice): void => void process.send?.(notice, undefined, undefined, () => undefined);

class SupervisedTerminal extends Terminal {
  override succeed(result: object, lines: string[]): void {
    super.succeed(result, lines);
    tell({ kind: 'answered', status: 0 });
  }

  override fail(sentence: string, details?: object): void {
    super.fail(sentence, details);
    tell({ kind: 'answered', status: 1 });
  }
}

const args = process.argv.slice(2);
const cancellation = new AbortController();
const session: Session = {
  terminal: new SupervisedTerminal(args.includes('--json')),
  signal: cancellation.signal,
  ifKilled: (changes) => tell({ kind: 'report', changes }),
  appFolder: resolve(__dirname, '..', '..'),
};

ignoreClosedOutput();
watchUnfinished(tell);
for (const event of [...STOP_SIGNALS, 'message']) process.on(event, () => cancellation.abort());
process.on('uncaughtException', (error) => {
  session.terminal.fail(sentenceFor(error));
  exit(1);
});

void dieWithSupervisor().then(async () => exit(await runCommandLine(session, args)));
