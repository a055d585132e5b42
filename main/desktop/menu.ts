import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '../../core/host/bridge';

const isMac = process.platform === 'darwin';
const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

export function installMenu(send: (command: MenuCommand) => void): void {
  const item = (id: MenuCommand, label: string, accelerator?: string): MenuItemConstructorOptions => ({
    id,
    label,
    accelerator,
    click: () => send(id),
  });
  const file = [
    item('new', 'New', 'CmdOrCtrl+N'),
    item('open', 'Open…', 'CmdOrCtrl+O'),
    SEPARATOR,
    item('save', 'Save', 'CmdOrCtrl+S'),
    item('saveAs', 'Save As…', 'CmdOrCtrl+Shift+S'),
    SEPARATOR,
    item('importMesh', 'Import Mesh…', 'CmdOrCtrl+I'),
    item('exportAlembic', 'Export Alembic…', 'CmdOrCtrl+E'),
    item('exportPly', 'Export PLY Sequence…'),
    SEPARATOR,
  ];
  const edit = [item('undo', 'Undo', 'CmdOrCtrl+Z'), item('redo', 'Redo', 'CmdOrCtrl+Shift+Z'), SEPARATOR];
  const template: MenuItemConstructorOptions[] = [
    { label: '&File', submenu: [...file, { role: isMac ? 'close' : 'quit' }] },
    { label: '&Edit', submenu: [...edit, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }] },
    {
      label: '&View',
      submenu: [
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        SEPARATOR,
        { role: 'togglefullscreen' },
      ],
    },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }] : template),
  );
}
