import { isLinux } from './machine';

/** By the names of Chromium's `--ozone-platform`. */
export type WindowSystem = 'wayland' | 'x11';

/** That of the Linux session. A Wayland session usually offers X11 as well. Null with no display, and on other systems. */
export function sessionWindowSystem(): WindowSystem | null {
  const { DISPLAY, WAYLAND_DISPLAY, XDG_SESSION_TYPE } = process.env;
  if (!isLinux || !(DISPLAY || WAYLAND_DISPLAY)) return null;
  return WAYLAND_DISPLAY && (XDG_SESSION_TYPE === 'wayland' || !DISPLAY) ? 'wayland' : 'x11';
}
