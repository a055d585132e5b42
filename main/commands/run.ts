import { CommanderError } from 'commander';
import { BakeStopped } from '../../core/bake/failure';
import { messageOf, SiltError } from '../../core/errors';
import { VERSION } from '../../core/version';
import { CANCELLED } from '../cli/process';
import { DetailedError, type Session, UsageError } from '../cli/session';
import { createProgram } from './program';

const DONE = 0;
const FAILED = 1;
const USAGE_ERROR = 2;

/** Runs one command and returns its exit status. Any error is reported as one sentence. */
export async function runCommandLine(session: Session, args: string[]): Promise<number> {
  const { terminal, signal } = session;
  let printed = '';
  const program = createProgram(session, (text) => {
    printed += text;
  });
  try {
    await program.parseAsync(args, { from: 'user' });
    return DONE;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) {
      const result = error.code === 'commander.version' ? { version: VERSION } : { help: printed };
      terminal.succeed(result, printed.trimEnd().split('\n'));
      return DONE;
    }
    if (error instanceof DetailedError)
      terminal.fail(error.message, { ...error.details, ...(signal.aborted && { cancelled: true }) });
    else if (signal.aborted) terminal.fail(CANCELLED, { cancelled: true });
    else if (error instanceof BakeStopped)
      terminal.fail(error.message, { frame: error.frame, position: error.position });
    else terminal.fail(errorMessageOf(error));
    return error instanceof CommanderError || error instanceof UsageError ? USAGE_ERROR : FAILED;
  }
}

export function errorMessageOf(error: unknown): string {
  if (error instanceof SiltError) return error.message;
  if (error instanceof CommanderError) {
    const [problem, suggestion = '(see --help)'] = error.message.replace(/^error: /, '').split('\n');
    const clause = problem.replace(/\. Expected/, ': expected').replace(/\.$/, '');
    return `${clause[0].toUpperCase()}${clause.slice(1)} ${suggestion.replace('Did', 'did')}.`;
  }
  return `Silt met an unexpected error (${messageOf(error).split('\n')[0]}).`;
}
