#!/usr/bin/env node
/** The `silt` command. */
import { resolve } from 'node:path';
import { runCommandLine, sentenceFor } from './cli/run';
import { Terminal } from './cli/terminal';

/** npm passes Ctrl-C on to a child that has already had it, so a second signal this soon is the same one. */
const SAME_SIGNAL_MS = 2000;

const args = process.argv.slice(2);
const terminal = new Terminal(args.includes('--json'));
const cancellation = new AbortController();

let firstSignalTime: number | undefined;
for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(name, () => {
    firstSignalTime ??= performance.now();
    if (performance.now() - firstSignalTime > SAME_SIGNAL_MS) process.exit(1);
    cancellation.abort();
  });
}

// A reader that has gone away, as `head` does, is no reason to stop a bake.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

/** Dawn can keep the event loop alive, so the process is ended outright once its output has drained. */
function exit(status: number): void {
  process.stderr.write('', () => process.stdout.write('', () => process.exit(status)));
}

process.on('uncaughtException', (error) => {
  terminal.fail(sentenceFor(error));
  exit(1);
});

const appFolder = resolve(__dirname, '..', '..');
void runCommandLine({ terminal, signal: cancellation.signal, appFolder }, args).then(exit);
