import { bridge, engine } from '../platform';
import { beginGesture, isDirty, useDocument } from '../state/document';
import { tellError } from '../state/messages';
import { useSimulation } from '../state/simulation';
import { runCommand } from './commands';
import { evaluateOnEdits } from './evaluation';
import { newScene, openPath, openSample, startup } from './files';
import { receiveFile } from './imports';
import { keepPictureCurrent } from './pictures';
import { handleKey } from './shortcuts';

function guardUnsavedWork(): void {
  let wasDirty = false;
  useDocument.subscribe((state) => {
    const dirty = isDirty(state);
    document.title = `${dirty ? '• ' : ''}${state.title} – Silt`;
    if (dirty !== wasDirty) bridge?.setUnsaved(dirty);
    wasDirty = dirty;
  });
  // Electron asks through the `close` command instead.
  if (!bridge) window.addEventListener('beforeunload', (event) => wasDirty && event.preventDefault());
}

function acceptDrops(): void {
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', async (event) => {
    event.preventDefault();
    for (const file of Array.from(event.dataTransfer?.files ?? [])) {
      beginGesture();
      await receiveFile(file).catch(tellError);
    }
  });
}

/** Connects the stores to the worker and the window, and opens the first scene. */
export async function startEditor(): Promise<void> {
  evaluateOnEdits();
  keepPictureCurrent();
  guardUnsavedWork();
  acceptDrops();
  for (const press of ['pointerdown', 'keydown']) window.addEventListener(press, beginGesture, { capture: true });
  window.addEventListener('keydown', handleKey);
  bridge?.onMenuCommand((command) => {
    beginGesture();
    runCommand(command);
  });

  const adapterKnown = engine.adapter().then((adapter) => useSimulation.setState({ adapter }));
  try {
    const { scenePath, samples } = await startup;
    // A sample's spacing depends on the adapter.
    await (scenePath ? openPath(scenePath) : adapterKnown.then(() => openSample(samples[0])));
  } catch (error) {
    tellError(error);
    await newScene();
  }
}
