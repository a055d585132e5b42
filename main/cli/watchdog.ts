import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { WATCHDOG_FD } from './process';

const SOURCE = `
  const die = () => process.kill(process.pid, 'SIGKILL');
  new (require('node:net').Socket)({ fd: ${WATCHDOG_FD} }).on('error', die).on('close', die).resume();
  require('node:worker_threads').parentPort.postMessage('watching');
`;

/** Makes a SIGKILL of the supervisor kill this process too. It takes a thread, as the main one may be busy. */
export async function dieWithSupervisor(): Promise<void> {
  const worker = new Worker(SOURCE, { eval: true, execArgv: [], env: {} });
  // A thread opens files as it starts, which must be over before `withStderrMuted` is called.
  await once(worker, 'message');
  worker.unref();
}
