import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { WATCHDOG_FD } from './process';

const SOURCE = `
  const die = () => process.kill(process.pid, 'SIGKILL');
  new (require('node:net').Socket)({ fd: ${WATCHDOG_FD} }).on('error', die).on('close', die).resume();
  require('node:worker_threads').parentPort.postMessage('watching');
`;

/**
 * Kills this process if the supervisor is killed. It watches from a worker thread, as the main thread may be blocked.
 */
export async function dieWithSupervisor(): Promise<void> {
  const worker = new Worker(SOURCE, { eval: true, execArgv: [], env: {} });
  // A worker opens files while it starts, and must have finished before `withStderrMuted` swaps descriptors.
  await once(worker, 'message');
  worker.unref();
}
