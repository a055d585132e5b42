/** Keeps one editor running: a later launch, such as a double-click on a scene, hands its scene to the first. */
import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, BrowserWindow } from 'electron';
import { SCENE_EXTENSION } from '../../core/scene/document';
import { hasExtension } from '../disk/paths';
import type { SceneInbox } from './scene-inbox';

/** A Linux file manager may name a file by its URL. */
function scenesNamed([_program, ...words]: string[], folder: string): string[] {
  return words
    .filter((word) => !word.startsWith('-'))
    .map((word) => (word.startsWith('file://') ? fileURLToPath(word) : resolve(folder, word)))
    .filter((path) => path !== app.getAppPath() && hasExtension(path, [SCENE_EXTENSION]));
}

function comeToFront(): void {
  const [window] = BrowserWindow.getAllWindows();
  if (window?.isMinimized()) window.restore();
  window?.focus();
}

/**
 * Returns false if an editor is already running and has been handed this launch's scenes. Otherwise scenes arrive in
 * `inbox` from now on. A running editor cannot change its `settings`, so different settings start a separate editor.
 */
export function claimInstance(inbox: SceneInbox, settings: unknown[]): boolean {
  // Electron's single-instance lock is per user-data folder, so each combination of settings gets its own folder.
  const digest = createHash('sha256').update(JSON.stringify(settings)).digest('hex');
  app.setPath('userData', join(app.getPath('userData'), `editor-${digest.slice(0, 8)}`));

  if (!app.requestSingleInstanceLock()) return false;

  const receive = (paths: string[]): void => {
    for (const path of paths) inbox.add(path);
    if (app.isReady()) comeToFront();
  };
  receive(scenesNamed(process.argv, process.cwd()));
  app.on('second-instance', (_event, words, folder) => receive(scenesNamed(words, folder)));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    receive([path]);
  });
  return true;
}
