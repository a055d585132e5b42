/** What the supervisor and the command's process have in common. */
import type { PartialFileEvent } from '../disk/partial-files';

export const STOP_SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
export const CANCELLED = 'Cancelled, so no output was written.';

/** The command's end of a pipe that closes when the supervisor dies. */
export const WATCHDOG_FD = 4;

/** What the supervisor says on behalf of a command that it had to kill. */
export interface CancelReport {
  message: string;
  /** For the JSON. */
  details: object;
  /** A line before the sentence. */
  preamble: string;
  /** True if a signal is the usual way to end the command. The details are then its result. */
  succeeds: boolean;
}

/** From the command to the supervisor, whose only message back is to cancel. */
export type CommandMessage =
  | PartialFileEvent
  | { kind: 'report'; changes: Partial<CancelReport> }
  /** It has printed its result or its error. */
  | { kind: 'finished'; status: number };

/** A reader that has gone away, as `head` does, is no reason to stop a bake. */
export function ignoreClosedOutput(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}

/** Dawn can keep the event loop alive, so the process is ended outright once its output has drained. */
export function exit(status: number): void {
  process.stderr.write('', () => process.stdout.write('', () => process.exit(status)));
}
