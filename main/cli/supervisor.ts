/**
 * Node hears a signal only between tasks, and a parser, a shader compiler or a software adapter can hold one for many
 * seconds. So the command runs in a child process, and this one stays free to stop it.
 */
import { fork } from 'node:child_process';
import { messageOf } from '../../core/errors';
import { PartialFiles } from '../disk/partial-files';
import { CANCELLED, type CancelReport, type CommandMessage, exit, ignoreClosedOutput, STOP_SIGNALS } from './process';
import { Terminal } from './terminal';

/** How long a cancelled command has to stop by itself. The rest of a second is for killing it and cleaning up. */
const GRACE_MS = 500;
/** npm passes Ctrl-C on to a child that has already had it, so a second signal this soon is the same one. */
const SAME_SIGNAL_MS = 2000;
const KILLED_WHILE_REPLACING =
  'Cancelled while its files were being renamed, which the next Silt to write in their folder will finish.';

/** Runs the script, and ends this process as that one ends. */
export function supervise(script: string, args: string[]): void {
  const terminal = new Terminal(args.includes('--json'));
  const partialFiles = new PartialFiles();
  const report: CancelReport = { message: CANCELLED, details: {}, preamble: '', succeeds: false };
  let reportedStatus: number | undefined;
  let cancelTime: number | undefined;
  let deadline: NodeJS.Timeout | undefined;

  ignoreClosedOutput();
  for (const name of STOP_SIGNALS) process.on(name, cancel);
  const child = fork(script, args, { stdio: ['inherit', 'inherit', 'inherit', 'ipc', 'pipe'] });
  child.on('message', receive).on('close', end);
  child.on('error', (error) => {
    if (child.pid !== undefined) return;
    terminal.fail(`Silt cannot start a process for the command (${messageOf(error)}).`);
    child.off('close', end);
    exit(1);
  });

  function cancel(): void {
    if (cancelTime === undefined) {
      cancelTime = performance.now();
      // On Windows, sending a signal would kill it.
      child.send('cancel', () => undefined);
      resetDeadline();
    } else if (performance.now() - cancelTime > SAME_SIGNAL_MS) child.kill('SIGKILL');
  }

  /** An export that has begun to replace files is let finish, so that a sequence is never half old and half new. */
  function resetDeadline(): void {
    clearTimeout(deadline);
    if (cancelTime !== undefined && !partialFiles.isReplacing)
      deadline = setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
  }

  function receive(event: CommandMessage): void {
    if (event.kind === 'finished') reportedStatus = event.status;
    else if (event.kind === 'report') Object.assign(report, event.changes);
    else partialFiles.receive(event);
    if (event.kind === 'replacing') resetDeadline();
  }

  function end(status: number | null, signal: NodeJS.Signals | null): void {
    if (signal === null) {
      if (status !== 0) partialFiles.remove();
      exit(status ?? 1);
    } else if (cancelTime !== undefined || STOP_SIGNALS.includes(signal)) {
      // Ctrl-C reaches both processes, so a child that is still starting may die of it before this one has heard.
      partialFiles.remove();
      exit(reportedStatus ?? reportCancellation());
    } else {
      // A shell or a scheduler should see a crash for what it is.
      process.exitCode = 1;
      process.kill(process.pid, signal);
    }
  }

  function reportCancellation(): number {
    const { message, details, preamble, succeeds } = report;
    // The cursor may be at the end of a line of progress.
    if (process.stderr.isTTY) terminal.say('');
    if (preamble) terminal.say(preamble);
    if (succeeds) terminal.succeed(details, []);
    else terminal.fail(partialFiles.isReplacing ? KILLED_WHILE_REPLACING : message, { ...details, cancelled: true });
    return succeeds ? 0 : 1;
  }
}
