import { SiltError } from '../../core/errors';
import type { CancelReport } from './process';
import type { Terminal } from './terminal';

/** What every command is given. */
export interface Session {
  terminal: Terminal;
  /** Aborts on Ctrl-C or SIGTERM. */
  signal: AbortSignal;
  /** Updates what the supervisor will print if the command is too busy to notice a signal and has to be killed. */
  ifKilled(changes: Partial<CancelReport>): void;
  /** The folder that holds Silt's package.json. */
  appFolder: string;
}

/** The command line itself is wrong, regardless of what any file contains. The exit status is 2. */
export class UsageError extends SiltError {}

/** An error that adds fields to the JSON output, such as the variants that did finish. */
export class DetailedError extends SiltError {
  constructor(
    message: string,
    readonly details: object,
  ) {
    super(message);
  }
}

/** Validates a flag's value, turning any `SiltError` into a `UsageError` that names the flag. */
export function asUsage<Result>(flag: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof SiltError ? new UsageError(`${flag}: ${error.message}`) : error;
  }
}
