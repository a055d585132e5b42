import { SiltError } from '../../core/errors';
import type { CancelReport } from './process';
import type { Terminal } from './terminal';

/** What every command is given. */
export interface Session {
  terminal: Terminal;
  /** Aborts on Ctrl-C or SIGTERM. */
  signal: AbortSignal;
  /** Changes what is reported if the command is too busy to notice the signal, and is killed. */
  ifKilled(changes: Partial<CancelReport>): void;
  /** The folder that holds Silt's package.json. */
  appFolder: string;
}

/** The call itself is wrong, whatever the files hold. The exit status is 2. */
export class UsageError extends SiltError {}

/** A failure that still has something to report in its JSON. */
export class DetailedError extends SiltError {
  constructor(
    message: string,
    readonly details: object,
  ) {
    super(message);
  }
}

/** Runs a check of what the user typed, so that its refusal counts as a wrong call. */
export function asUsage<Result>(flag: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof SiltError ? new UsageError(`${flag}: ${error.message}`) : error;
  }
}
