import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type DecodedPng, decode } from 'fast-png';
import { expect } from 'vitest';

export const hasWeston: boolean = !spawnSync('weston', ['--version']).error;

const SOCKET = 'silt-test';

export interface Weston {
  /** Puts a program in the session, with no X11 to fall back on. */
  env: NodeJS.ProcessEnv;
  /** What the compositor shows. A page can run, and take its own screenshots, in a window that never appears. */
  screenshot(): Promise<DecodedPng>;
  close(): Promise<void>;
}

/** A Wayland session. It is headless, and so has no keyboard, unless it is given an X display to take one from. */
export async function openWeston(display?: Record<string, string>): Promise<Weston> {
  const folder = mkdtempSync(join(tmpdir(), 'silt-weston-'));
  const backend = `--backend=${display ? 'x11' : 'headless'}-backend.so`;
  // Only with --debug may a client take screenshots.
  const options = ['--use-pixman', '--debug', '--no-config', '--idle-time=0', '--width=1440', '--height=900'];
  const server = spawn('weston', [backend, `--socket=${SOCKET}`, ...options], {
    env: { ...process.env, ...display, XDG_RUNTIME_DIR: folder },
    stdio: 'ignore',
  });
  const exited = once(server, 'exit');
  await expect.poll(() => existsSync(join(folder, SOCKET))).toBe(true);
  const env = { XDG_RUNTIME_DIR: folder, XDG_SESSION_TYPE: 'wayland', WAYLAND_DISPLAY: SOCKET, DISPLAY: undefined };
  return {
    env,
    async screenshot() {
      const cwd = mkdtempSync(join(folder, 'shot-'));
      await promisify(execFile)('weston-screenshooter', { cwd, env: { ...process.env, ...env } });
      return decode(readFileSync(join(cwd, readdirSync(cwd)[0])));
    },
    async close() {
      server.kill();
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
