/** The process in which the supervisor runs a command. */
import { resolve } from 'node:path';
import { type CommandMessage, exit, ignoreClosedOutput, STOP_SIGNALS } from './cli/process';
import type { Session } from './cli/session';
import { Terminal } from './cli/terminal';
import { dieWithSupervisor } from './cli/watchdog';
import { errorMessageOf, runCommandLine } from './commands/run';
import { watchPartialFiles } from './disk/partial-files';

const notifySupervisor = (event: CommandMessage): void =>
  void process.send?.(event, undefined, undefined, () => undefined);

class SupervisedTerminal extends Terminal {
  override succeed(result: object, lines: string[]): void {
    super.succeed(result, lines);
    notifySupervisor({ kind: 'finished', status: 0 });
  }

  override fail(message: string, details?: object): void {
    super.fail(message, details);
    notifySupervisor({ kind: 'finished', status: 1 });
  }
}

const args = process.argv.slice(2);
const cancellation = new AbortController();
const session: Session = {
  terminal: new SupervisedTerminal(args.includes('--json')),
  signal: cancellation.signal,
  ifKilled: (changes) => notifySupervisor({ kind: 'report', changes }),
  appFolder: resolve(__dirname, '..', '..'),
};

ignoreClosedOutput();
watchPartialFiles(notifySupervisor);
for (const event of [...STOP_SIGNALS, 'message']) process.on(event, () => cancellation.abort());
process.on('uncaughtException', (error) => {
  session.terminal.fail(errorMessageOf(error));
  exit(1);
});

void dieWithSupervisor().then(async () => exit(await runCommandLine(session, args)));
