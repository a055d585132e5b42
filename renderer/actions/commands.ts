import type { MenuCommand } from '../../core/host/bridge';
import { redoEdit, undoEdit } from '../state/document';
import { tellError } from '../state/messages';
import { exportAlembic, exportPly } from './exports';
import { closeWindow, newScene, openScene, save, saveAs } from './files';
import { importMesh } from './imports';

interface Command {
  label: string;
  /** With Ctrl, or Command on a Mac. A capital letter also needs Shift. */
  key?: string;
  run(): unknown;
}

export function isTyping(): boolean {
  const focused = document.activeElement;
  return focused instanceof HTMLInputElement && focused.type === 'text';
}

export const COMMANDS: Record<MenuCommand, Command> = {
  new: { label: 'New', run: newScene },
  open: { label: 'Open…', key: 'o', run: openScene },
  save: { label: 'Save', key: 's', run: save },
  saveAs: { label: 'Save As…', key: 'S', run: saveAs },
  importMesh: { label: 'Import Mesh…', key: 'i', run: importMesh },
  exportAlembic: { label: 'Export Alembic…', key: 'e', run: exportAlembic },
  exportPly: { label: 'Export PLY Sequence…', run: exportPly },
  undo: { label: 'Undo', key: 'z', run: () => (isTyping() ? document.execCommand('undo') : undoEdit()) },
  redo: { label: 'Redo', key: 'Z', run: () => (isTyping() ? document.execCommand('redo') : redoEdit()) },
  close: { label: 'Close', run: closeWindow },
};

/** Runs something that the user asked for, and tells them if it fails. */
export function attempt(action: () => unknown): void {
  Promise.resolve().then(action).catch(tellError);
}

export function runCommand(name: MenuCommand): void {
  // Leaving a field commits what was typed in it, so that it is saved or exported too.
  if (name !== 'undo' && name !== 'redo' && isTyping()) (document.activeElement as HTMLElement).blur();
  attempt(COMMANDS[name].run);
}
