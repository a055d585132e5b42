/** Constants and messages shared by the supervisor and the child process that runs the command. */
import type { PartialFileEvent } from '../disk/partial-files';

export const STOP_SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
export const CANCELLED = 'Cancelled, so no output was written.';

/** The command's end of a pipe that closes when the supervisor dies. */
export const WATCHDOG_FD = 4;

/** What the supervisor prints if it has to kill the command before the command can report for itself. */
export interface CancelReport {
  message: string;
  /** Extra fields of the JSON output. */
  details: object;
  /** A line printed before the message. */
  preamble: string;
  /** True if Ctrl-C is the normal way to end the command, as for the editor. `details` is then its result. */
  succeeds: boolean;
}

/** Sent by the command to the supervisor. The only message in the other direction is "cancel". */
export type CommandMessage =
  | PartialFileEvent
  | { kind: 'report'; changes: Partial<CancelReport> }
  /** The command has already printed its result or its error. */
  | { kind: 'finished'; status: number };

/** Keeps a bake running when its output is piped to a program that exits early, such as `head`. */
export function ignoreClosedOutput(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}

/** Exits as soon as the output is flushed. Waiting for the event loop to empty could hang, as Dawn keeps it alive. */
export function exit(status: number): void {
  process.stderr.write('', () => process.stdout.write('', () => process.exit(status)));
}
