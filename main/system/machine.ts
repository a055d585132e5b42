import { existsSync, readdirSync } from 'node:fs';
import { messageOf } from '../../core/errors';

export const isLinux: boolean = process.platform === 'linux';

/** Chromium refuses to start its sandbox as root. */
export const isRoot: boolean = process.getuid?.() === 0;

export function hasDisplay(): boolean {
  return !isLinux || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** True only where it is certain: Linux with no render node, no NVIDIA driver and no WSL GPU. */
export function lacksGpu(): boolean {
  if (!isLinux || existsSync('/dev/nvidiactl') || existsSync('/dev/dxg')) return false;
  return !(existsSync('/dev/dri') && readdirSync('/dev/dri').some((name) => name.startsWith('renderD')));
}

/** Asks Linux's own loader, which knows where each distribution keeps its libraries. */
export function hasLibrary(name: string): boolean {
  try {
    process.dlopen({ exports: {} }, name);
    return true;
  } catch (error) {
    // It loaded, and was then refused for not being a Node addon.
    return messageOf(error).includes('did not self-register');
  }
}
