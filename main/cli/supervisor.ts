/**
 * Node handles a signal only between tasks, and parsing, compiling shaders or a software adapter can block it for many
 * seconds. So the command runs in a child process, and this process stays responsive in order to stop it.
 */
import { fork } from 'node:child_process';
import { messageOf } from '../../core/errors';
import { PartialFiles } from '../disk/partial-files';
import { CANCELLED, type CancelReport, type CommandMessage, exit, ignoreClosedOutput, STOP_SIGNALS } from './process';
import { Terminal } from './terminal';

/** How long a cancelled command may take to exit by itself. Killing it and cleaning up then fit within one second. */
const GRACE_MS = 500;
/** npm forwards Ctrl-C to a child that has already received it, so a repeat within this time is ignored. */
const SAME_SIGNAL_MS = 2000;
const KILLED_WHILE_REPLACING =
  'Cancelled while the exported files were being renamed: Silt will finish that when it next writes to their folder.';

/** Runs `script` in a child process, and exits with its status. */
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
      // Send a message, because on Windows any signal would kill the child outright.
      child.send('cancel', () => undefined);
      resetDeadline();
    } else if (performance.now() - cancelTime > SAME_SIGNAL_MS) child.kill('SIGKILL');
  }

  /** No deadline runs while an export renames its files into place, so a sequence is never half old and half new. */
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
      // Ctrl-C goes to both processes, and may kill a child that is still starting before `cancel` runs here.
      partialFiles.remove();
      exit(reportedStatus ?? reportCancellation());
    } else {
      // The child crashed. Raise the same signal here, so that a shell or a scheduler sees the crash.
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
