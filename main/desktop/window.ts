import { join } from 'node:path';
import { BrowserWindow, dialog, nativeImage } from 'electron';
import { listenToPage, sendToPage } from './ipc';
import { installMenu } from './menu';
import { EDITOR_URL } from './protocol';
import type { SceneInbox } from './scene-inbox';
import { loadWindowState, persistWindowState } from './window-state';

/** Large enough for a taskbar. The icon file is far larger, as installers use it too. */
const ICON_PIXELS = 128;

export async function openEditorWindow(appFolder: string, inbox: SceneInbox): Promise<void> {
  const windowState = await loadWindowState();
  const window = new BrowserWindow({
    title: 'Silt',
    icon: nativeImage.createFromPath(join(appFolder, 'out', 'main', 'icon.png')).resize({ width: ICON_PIXELS }),
    ...windowState.bounds,
    minWidth: 900,
    minHeight: 600,
    backgroundColor: '#16171a',
    webPreferences: {
      preload: join(appFolder, 'out', 'preload', 'index.js'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
      zoomFactor: windowState.zoom,
      // A bake carries on behind other windows.
      backgroundThrottling: false,
    },
  });
  if (windowState.isMaximised) window.maximize();
  persistWindowState(window);
  const send = (command: string): void => sendToPage(window, 'silt:menuCommand', command);

  const sendPath = (path: string): void => sendToPage(window, 'silt:openPath', path);
  const setListening = (isListening: boolean): void => inbox.deliverTo(isListening ? sendPath : null);
  window.webContents.on('did-navigate', () => setListening(false));
  window.on('closed', () => setListening(false));

  let unsaved = false;
  const setUnsaved = (value: boolean): void => {
    unsaved = value;
    window.setDocumentEdited(value);
  };
  window.on('close', (event) => {
    if (!unsaved) return;
    event.preventDefault();
    send('close');
  });
  // Ignore `beforeunload`, which Electron obeys without asking the user. The page's `close` command prompts instead.
  window.webContents.on('will-prevent-unload', (event) => event.preventDefault());
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    setUnsaved(false);
    setListening(false);
    if (reason === 'clean-exit') return;
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: `The editor stopped (${reason}). Baked frames are kept, and unsaved work can be recovered.`,
      buttons: ['Reopen', 'Quit'],
    });
    if (response === 0) window.reload();
    else window.close();
  });

  listenToPage(window, {
    setUnsaved,
    setListening,
    setMenus: (menus) => installMenu(send, menus),
    close() {
      setUnsaved(false);
      window.close();
    },
  });
  installMenu(send);
  await window.loadURL(EDITOR_URL);
}
