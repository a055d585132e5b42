/** Electron's entry point: `electron APP_FOLDER [SCENE]`. */
import { app, dialog } from 'electron';
import { messageOf } from '../core/errors';
import { configureGpu } from './desktop/gpu';
import { harden } from './desktop/harden';
import { claimInstance } from './desktop/instance';
import { declareScheme, serveScheme } from './desktop/protocol';
import { SceneInbox } from './desktop/scene-inbox';
import { openEditorWindow } from './desktop/window';
import { chooseCacheFolder } from './disk/cache-store';
import { createEditorHandler } from './host/handler';
import { adapterChoice } from './system/adapter-choice';

async function start(): Promise<void> {
  const inbox = new SceneInbox();
  const cacheFolder = chooseCacheFolder();
  const adapter = adapterChoice();
  // This must come before any `await`: macOS reports a double-clicked scene while the app is still starting.
  if (!claimInstance(inbox, [cacheFolder, adapter, process.env.SILT_PROFILE])) return app.exit(0);

  declareScheme();
  configureGpu(adapter);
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
