import { bridge, engine } from '../platform';
import { useDialogs } from '../state/dialogs';
import { beginGesture, isDirty, useDocument } from '../state/document';
import { tellError } from '../state/messages';
import { useSimulation } from '../state/simulation';
import { runCommand } from './commands';
import { evaluateOnEdits } from './evaluation';
import { newScene, openPath, openSample, startup } from './files';
import { receiveFile } from './imports';
import { keepBakeInRange } from './jobs';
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

/** A key that is held down, or pressed in the middle of a drag, carries on the gesture in hand. */
function markGestures(): void {
  let isDragging = false;
  const early = { capture: true };
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const) {
    window.addEventListener(
      type,
      ({ buttons }) => {
        isDragging = buttons !== 0;
      },
      early,
    );
  }
  window.addEventListener('pointerdown', beginGesture, early);
  window.addEventListener('keydown', ({ repeat }) => repeat || isDragging || beginGesture(), early);
}

/** Connects the stores to the worker and the window, and opens the first scene. */
export async function startEditor(): Promise<void> {
  evaluateOnEdits();
  keepBakeInRange();
  keepPictureCurrent();
  guardUnsavedWork();
  acceptDrops();
  markGestures();
  window.addEventListener('keydown', handleKey);
  bridge?.onMenuCommand((command) => {
    // The native menu stays live behind a question.
    if (useDialogs.getState().question) return;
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
