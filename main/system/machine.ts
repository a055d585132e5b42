import { existsSync, readdirSync } from 'node:fs';
import { messageOf } from '../../core/errors';

export const isLinux: boolean = process.platform === 'linux';

/** Chromium refuses to start its sandbox as root. */
export const isRoot: boolean = process.getuid?.() === 0;

export function hasDisplay(): boolean {
  return !isLinux || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** True only if there is certainly no GPU: on Linux with no render node, no NVIDIA driver and no WSL GPU. */
export function lacksGpu(): boolean {
  if (!isLinux || existsSync('/dev/nvidiactl') || existsSync('/dev/dxg')) return false;
  return !(existsSync('/dev/dri') && readdirSync('/dev/dri').some((name) => name.startsWith('renderD')));
}

/** Whether a shared library is installed. It tries the dynamic loader, which knows each distribution's paths. */
export function hasLibrary(name: string): boolean {
  try {
    process.dlopen({ exports: {} }, name);
    return true;
  } catch (error) {
    // This error means that the library loaded, and Node then rejected it for not being an addon.
    return messageOf(error).includes('did not self-register');
  }
}
