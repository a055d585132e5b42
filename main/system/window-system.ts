import { isLinux } from './machine';

/** The values of Chromium's `--ozone-platform`. */
export type WindowSystem = 'wayland' | 'x11';

/** The window system of the Linux session, or null with no display or on another OS. Wayland usually offers X11 too. */
export function sessionWindowSystem(): WindowSystem | null {
  const { DISPLAY, WAYLAND_DISPLAY, XDG_SESSION_TYPE } = process.env;
  if (!isLinux || !(DISPLAY || WAYLAND_DISPLAY)) return null;
  return WAYLAND_DISPLAY && (XDG_SESSION_TYPE === 'wayland' || !DISPLAY) ? 'wayland' : 'x11';
}
