import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { hasDisplay } from '../../main/system/machine';

export const canShowWindows: boolean = hasDisplay() || !spawnSync('Xvfb', ['-help']).error;

/** The machine's own display, or else a virtual one. `env` is what a program needs in order to use it. */
export async function openDisplay(): Promise<{ env: Record<string, string>; close(): void }> {
  if (hasDisplay()) return { env: {}, close: () => undefined };
  const server = spawn('Xvfb', ['-displayfd', '3', '-screen', '0', '1440x900x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  const close = (): void => {
    process.off('exit', close);
    server.kill();
  };
  process.on('exit', close);
  const [number] = await once(server.stdio[3] as Readable, 'data');
  return { env: { DISPLAY: `:${String(number).trim()}` }, close };
}
