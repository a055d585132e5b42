import { connectNativeMenus } from '../commands';
import { handleKey } from '../commands/keyboard';
import { bridge, engine } from '../platform';
import { closeSheet, openSheet } from '../state/dialogs';
import { isDirty, useDocument } from '../state/document';
import { useGraph } from '../state/graph';
import { attempt, tellError } from '../state/messages';
import { recallPresets } from '../state/presets';
import { useSettings } from '../state/settings';
import { isWriting, usePlayback, useSimulation } from '../state/simulation';
import { useView } from '../state/view';
import { listAutosaves, startAutosaving } from './autosave';
import { listenToClipboard } from './clipboard';
import { evaluateOnEdits } from './evaluation';
import { newScene, openPath, openSample, startup } from './files';
import { trackActivePanel } from './focus';
import { markGestures } from './gestures';
import { receiveFiles } from './imports';
import { keepBakeToScene, showProgressInTaskbar } from './jobs';
import { keepNoticesCurrent } from './notices';
import { keepStopsToScene } from './stops';
import { keepTakesInCache } from './takes';
import { keepViewportCurrent } from './viewport-frames';
import { watchDisk } from './watch-disk';

function resetViewsForEachScene(): void {
  useDocument.subscribe((now, before) => {
    if (now.opened === before.opened) return;
    closeSheet();
    useGraph.setState({ selectedWires: [], selectedBackdrops: [] });
    useView.setState({ peak: 0, isPeakFixed: false, clip: null });
    // Left on, it would key the first values typed into the next scene.
    usePlayback.setState({ autoKeys: false });
  });
}

function guardUnsavedWork(): void {
  let wasAtRisk = false;
  const update = (): void => {
    const state = useDocument.getState();
    document.title = `${isDirty(state) ? '• ' : ''}${state.title} – Silt`;
    const isAtRisk = isDirty(state) || isWriting();
    if (isAtRisk !== wasAtRisk) bridge?.setUnsaved(isAtRisk);
    wasAtRisk = isAtRisk;
  };
  for (const store of [useDocument, useSimulation]) store.subscribe(update);
  // Electron asks through the `close` command instead.
  if (!bridge) window.addEventListener('beforeunload', (event) => wasAtRisk && event.preventDefault());
}

function acceptDrops(): void {
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    event.preventDefault();
    void receiveFiles(Array.from(event.dataTransfer?.files ?? []));
  });
}

/** Connects the stores to the worker and the window, and opens the first scene. */
export async function startEditor(): Promise<void> {
  evaluateOnEdits();
  watchDisk();
  keepBakeToScene();
  keepStopsToScene();
  keepNoticesCurrent();
  keepViewportCurrent();
  keepTakesInCache();
  resetViewsForEachScene();
  guardUnsavedWork();
  startAutosaving();
  showProgressInTaskbar();
  acceptDrops();
  markGestures();
  trackActivePanel();
  listenToClipboard();
  window.addEventListener('keydown', handleKey, { capture: true });
  connectNativeMenus();
  attempt(recallPresets);

  const adapterKnown = engine.adapter().then((adapter) => useSimulation.setState({ adapter }));
  // Autosaves are listed first, so that the start screen cannot appear after the user has begun to work.
  const [{ scenePath, samples }, autosaves] = await Promise.all([startup, listAutosaves().catch(tellError)]);
  // A sample's spacing depends on the adapter, which can take long enough for the user to choose another scene.
  if (!scenePath) await adapterKnown.catch(tellError);
  const hasChosen = useDocument.getState().opened > 0;
  try {
    if (!hasChosen) await (scenePath ? openPath(scenePath) : openSample(samples[0]));
  } catch (error) {
    tellError(error);
    await newScene();
  }
  bridge?.onOpenPath((path) => attempt(() => openPath(path)));
  if ((!scenePath && !hasChosen && useSettings.getState().showsStart) || autosaves?.length) openSheet('start');
}
