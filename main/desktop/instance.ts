/** One editor takes the scenes of later launches, as a double-click expects. */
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
 * Fills the inbox from now on, or gives false if a running editor has been handed this launch's scenes. An editor
 * cannot change its `settings`, so a launch with other ones gets an editor of its own.
 */
export function claimInstance(inbox: SceneInbox, settings: unknown[]): boolean {
  // Electron keeps one lock for each folder of user data.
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
