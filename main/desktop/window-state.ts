import { type BrowserWindow, type Rectangle, screen } from 'electron';
import { z } from 'zod';
import { createProfileStore } from '../disk/profile';

const ENTRY = 'window.json';
const SAVE_DELAY_MS = 300;
/** On a screen wider than this many points, such as 4K at 100% scaling, the editor is zoomed in proportion. */
const WIDEST_UNSCALED = 2400;

const schema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  isMaximised: z.boolean(),
});

export interface WindowState {
  bounds: Partial<Rectangle>;
  isMaximised: boolean;
  zoom: number;
}

/** The window's last position and size, moved and shrunk if need be to fit the nearest screen. */
export async function loadWindowState(): Promise<WindowState> {
  const saved = await createProfileStore()
    .read(ENTRY)
    .then((text) => schema.parse(JSON.parse(text ?? '')))
    .catch(() => undefined);
  const area = (saved ? screen.getDisplayMatching(saved.bounds) : screen.getPrimaryDisplay()).workArea;
  const zoom = Math.max(1, Math.round((4 * area.width) / WIDEST_UNSCALED) / 4);
  const width = Math.min(saved?.bounds.width ?? 1600 * zoom, area.width);
  const height = Math.min(saved?.bounds.height ?? 1000 * zoom, area.height);
  const corner = saved && {
    x: Math.min(Math.max(saved.bounds.x, area.x), area.x + area.width - width),
    y: Math.min(Math.max(saved.bounds.y, area.y), area.y + area.height - height),
  };
  return { bounds: { ...corner, width, height }, isMaximised: saved?.isMaximised ?? false, zoom };
}

export function persistWindowState(window: BrowserWindow): void {
  let timer: NodeJS.Timeout | undefined;
  const save = (): void => {
    if (window.isDestroyed()) return;
    const windowState = { bounds: window.getNormalBounds(), isMaximised: window.isMaximized() };
    // Failing to save the position is too minor to report.
    createProfileStore()
      .write(ENTRY, JSON.stringify(windowState))
      .catch(() => undefined);
  };
  const saveSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(save, SAVE_DELAY_MS);
  };
  window.on('resize', saveSoon).on('move', saveSoon);
}
