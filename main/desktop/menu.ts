import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuItem, MenuSpec } from '../../core/host/bridge';

const isMac = process.platform === 'darwin';
const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

/** Native menu roles, which work both in text fields and on the page. */
const ROLES = ['cut', 'copy', 'paste'] as const;

const NATIVE_ITEMS: Record<string, MenuItemConstructorOptions[]> = {
  File: [SEPARATOR, { role: isMac ? 'close' : 'quit' }],
  View: [SEPARATOR, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }],
};

/** Installs the page's menus as the native menu bar. Until the page sends any, the File menu still offers Quit. */
export function installMenu(send: (command: string) => void, menus: MenuSpec[] = [{ label: 'File', items: [] }]): void {
  const nativeItem = (item: MenuItem | null): MenuItemConstructorOptions => {
    if (!item) return SEPARATOR;
    const { id, label, accelerator, enabled, checked } = item;
    const role = ROLES.find((name) => name === id);
    if (role) return { id, role };
    // The page handles shortcuts without Ctrl itself, since those keys must reach text fields. macOS cannot display a
    // shortcut without also capturing it, so there they are not shown.
    const isBare = !accelerator?.includes('CmdOrCtrl');
    return {
      id,
      label: label.replaceAll('&', '&&'),
      enabled,
      checked,
      type: checked === undefined ? 'normal' : 'checkbox',
      accelerator: isBare && isMac ? undefined : accelerator,
      registerAccelerator: !isBare,
      click: () => send(id),
    };
  };
  const template = menus.map(({ label, items }) => ({
    label: `&${label}`,
    submenu: [...items.map(nativeItem), ...(Object.hasOwn(NATIVE_ITEMS, label) ? NATIVE_ITEMS[label] : [])],
  }));
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }] : template),
  );
}
