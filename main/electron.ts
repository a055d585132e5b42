/** Electron's entry point: `electron APP_FOLDER [SCENE]`. */
import { resolve } from 'node:path';
import { app, dialog } from 'electron';
import { messageOf } from '../core/errors';
import { SCENE_EXTENSION } from '../core/scene/document';
import { harden } from './desktop/harden';
import { declareScheme, serveScheme } from './desktop/protocol';
import { openEditorWindow } from './desktop/window';
import { chooseCacheFolder } from './disk/cache-store';
import { hasExtension } from './disk/paths';
import { createEditorHandler } from './host/handler';
import { adapterChoice } from './system/adapter-choice';
import { gpuSwitches } from './system/gpu-switches';

async function start(): Promise<void> {
  declareScheme();
  const switches = gpuSwitches(adapterChoice(), { canUseMesa: () => false, isElectron: true });
  for (const [name, value] of Object.entries(switches)) app.commandLine.appendSwitch(name, value || undefined);
  await app.whenReady();

  const appFolder = app.getAppPath();
  const operands = process.argv.slice(1).filter((word) => !word.startsWith('-') && resolve(word) !== appFolder);
  const scene = operands.find((word) => hasExtension(word, [SCENE_EXTENSION]));
  const scenePath = scene && resolve(scene);
  const handler = createEditorHandler({ appFolder, cacheFolder: chooseCacheFolder(), scenePath });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void handler.close().finally(() => app.exit(0));
  });

  harden();
  serveScheme(handler);
  await openEditorWindow(appFolder);
}

start().catch((error) => {
  dialog.showErrorBox('Silt cannot start', messageOf(error));
  app.exit(1);
});
