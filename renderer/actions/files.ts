import type { SampleScene, Startup } from '../../core/host/contract';
import { solverNameOf } from '../../core/jobs/simulation';
import { SCENE_EXTENSION, type Scene } from '../../core/scene/document';
import { setParams } from '../../core/scene/edits';
import { starterScene } from '../../core/scene/starter';
import { fileNameOf } from '../../core/wording';
import { bridge, host } from '../platform';
import { ask, chooseFile, confirmReplace } from '../state/dialogs';
import { currentScene, isDirty, showScene, useDocument } from '../state/document';
import { tellError } from '../state/messages';
import { useSettings } from '../state/settings';
import { isWriting, useSimulation } from '../state/simulation';
import { dropAutosave } from './autosave';
import { commitTyping } from './focus';
import { takeCopier, withEachScene } from './take-copies';
import { keepCopies, releaseUnsavedTakes } from './takes';

const RECENT_FILES = 10;

export const startup: Promise<Startup> = host.startup();

export const folderOf = (path: string): string => path.slice(0, -fileNameOf(path).length);
export const stemOf = (path: string): string => fileNameOf(path).replace(/\.[^.]*$/, '');

/** Where dialogs start: beside the scene, if it has been saved. */
export async function workingFolder(): Promise<string> {
  const { path } = useDocument.getState();
  return path ? folderOf(path) : (await startup).defaultFolder;
}

export async function suggestedPath(extension: string): Promise<string> {
  const { path, title } = useDocument.getState();
  const stem = path ? stemOf(path) : title.toLowerCase().replaceAll(' ', '-');
  return (await host.locate(await workingFolder(), stem + extension)).path;
}

function noteRecent(path: string): void {
  useSettings.setState(({ recentFiles }) => ({
    recentFiles: [path, ...recentFiles.filter((other) => other !== path)].slice(0, RECENT_FILES),
  }));
}

/**
 * Asks before replacing a file whose name is not the one that was typed, as when an extension or a frame number was
 * added. The file dialog has already asked about the typed name.
 */
export async function mayWrite(path: string, typed: string): Promise<boolean> {
  if (path === typed || (await host.locate(await workingFolder(), path)).kind === 'missing') return true;
  return confirmReplace(fileNameOf(path));
}

async function saveTo(path: string): Promise<void> {
  const { history, opened, path: oldPath } = useDocument.getState();
  const copyOf = oldPath !== null && oldPath !== path ? takeCopier() : (same: Scene) => same;
  const scene = copyOf(history.scene);
  await host.saveScene(path, scene);
  if (scene !== history.scene) await keepCopies(scene.takes, history.scene.takes).catch(tellError);
  noteRecent(path);
  const now = useDocument.getState();
  if (now.opened !== opened) return;
  // The whole history gets the copies' ids. Otherwise undo and redo would release the original file's takes.
  useDocument.setState({ history: withEachScene(now.history, copyOf), saved: scene, path, title: fileNameOf(path) });
}

/** `saveAs` and `save` return false if the user cancels. */
export async function saveAs(): Promise<boolean> {
  const defaultPath = await suggestedPath(SCENE_EXTENSION);
  const typed = await chooseFile({ mode: 'save', title: 'Save scene', defaultPath, extensions: [SCENE_EXTENSION] });
  if (!typed) return false;
  const path = typed.toLowerCase().endsWith(SCENE_EXTENSION) ? typed : typed + SCENE_EXTENSION;
  if (!(await mayWrite(path, typed))) return false;
  await saveTo(path);
  return true;
}

export async function save(): Promise<boolean> {
  const { path } = useDocument.getState();
  if (!path) return saveAs();
  await saveTo(path);
  return true;
}

export async function mayDiscard(): Promise<boolean> {
  commitTyping();
  const state = useDocument.getState();
  if (!isDirty(state)) return true;
  const text = `${state.title} has changes that are not saved.`;
  const choice = await ask({ title: 'Save changes?', text, choices: ["Don't save", 'Save'] });
  // The user may have made more edits while it was being saved.
  return choice === 'Save' ? (await save()) && mayDiscard() : choice !== null;
}

/** The file is read before anything is asked, so that an unreadable one leaves the open scene alone. */
export async function openPath(path: string): Promise<void> {
  await host.openScene(path);
  if (!(await mayDiscard())) return;
  // It is read again, because the user may have just saved over it.
  const given = currentScene();
  const scene = await host.openScene(path);
  if (currentScene() !== given) return openPath(path);
  showScene(scene, { path, title: fileNameOf(path) });
  noteRecent(path);
}

export async function openScene(): Promise<void> {
  const defaultPath = await workingFolder();
  const path = await chooseFile({ mode: 'open', title: 'Open scene', defaultPath, extensions: [SCENE_EXTENSION] });
  if (path) await openPath(path);
}

/** A sample opens as an untitled copy, and coarser where there is no GPU. */
export async function openSample({ path, title, draftSpacing }: SampleScene): Promise<void> {
  const scene = await host.openScene(path);
  if (!(await mayDiscard())) return;
  const solver = solverNameOf(scene);
  const fullSpacing = Number(scene.nodes.find(({ name }) => name === solver)?.params.spacing);
  if (useSimulation.getState().adapter?.software && draftSpacing > fullSpacing) {
    const draft = { solver, fullSpacing, draftSpacing };
    showScene(setParams(scene, solver, { spacing: draftSpacing }), { path: null, title, draft });
  } else {
    showScene(scene, { path: null, title });
  }
}

export async function newScene(): Promise<void> {
  if (await mayDiscard()) showScene(starterScene(), { path: null, title: 'Untitled' });
}

export async function closeWindow(): Promise<void> {
  const text = 'Files are still being written, and closing would abandon them.';
  if (isWriting() && !(await ask({ title: 'Close Silt?', text, choices: ['Close'] }))) return;
  if (!(await mayDiscard())) return;
  await Promise.all([dropAutosave(), releaseUnsavedTakes()]);
  bridge?.closeWindow();
}
