/** Electron's entry point: `electron APP_FOLDER [SCENE]`. */
import { app, dialog } from 'electron';
import { messageOf } from '../core/errors';
import { harden } from './desktop/harden';
import { claimInstance } from './desktop/instance';
import { declareScheme, serveScheme } from './desktop/protocol';
import { SceneInbox } from './desktop/scene-inbox';
import { openEditorWindow } from './desktop/window';
import { chooseCacheFolder } from './disk/cache-store';
import { createEditorHandler } from './host/handler';
import { adapterChoice } from './system/adapter-choice';
import { gpuSwitches } from './system/gpu-switches';

async function start(): Promise<void> {
  const inbox = new SceneInbox();
  const cacheFolder = chooseCacheFolder();
  const adapter = adapterChoice();
  // Before any wait: macOS names a double-clicked scene while the app is still starting.
  if (!claimInstance(inbox, [cacheFolder, adapter, process.env.SILT_PROFILE])) return app.exit(0);

  declareScheme();
  const switches = gpuSwitches(adapter, { canUseMesa: () => false, isElectron: true });
  for (const [name, value] of Object.entries(switches)) app.commandLine.appendSwitch(name, value || undefined);
  await app.whenReady();

  const appFolder = app.getAppPath();
  const handler = createEditorHandler({ appFolder, cacheFolder, scenePath: inbox.takeFirst() });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void handler.close().finally(() => app.exit(0));
  });

  harden();
  serveScheme(handler);
  await openEditorWindow(appFolder, inbox);
}

start().catch((error) => {
  dialog.showErrorBox('Silt cannot start', messageOf(error));
  app.exit(1);
});
