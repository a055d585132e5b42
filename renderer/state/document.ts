import { create } from 'zustand';
import { SiltError } from '../../core/errors';
import type { SampleScene } from '../../core/host/contract';
import { EMPTY_SCENE, type Scene } from '../../core/scene/document';
import { abandon, type History, record, redo, startHistory, undo } from '../../core/scene/history';
import { tellError } from './messages';

/** A sample that was opened coarser than it is saved. */
export interface Draft extends Pick<SampleScene, 'draftSpacing'> {
  solver: string;
  fullSpacing: number;
}

export interface DocumentState {
  history: History;
  /** The scene as it was opened or last saved. */
  saved: Scene;
  /** Null until it is saved. */
  path: string | null;
  title: string;
  draft?: Draft;
  /** Counts the scenes opened, so that views know when to frame afresh. */
  opened: number;
  selection: string[];
}

export const useDocument = create<DocumentState>(() => ({
  history: startHistory(EMPTY_SCENE),
  saved: EMPTY_SCENE,
  path: null,
  title: 'Untitled',
  opened: 0,
  selection: [],
}));

export const currentScene = (): Scene => useDocument.getState().history.scene;
export const useScene = (): Scene => useDocument(({ history }) => history.scene);
export const isDirty = ({ history, saved }: DocumentState): boolean => history.scene !== saved;

export function showScene(scene: Scene, origin: Pick<DocumentState, 'path' | 'title' | 'draft'>): void {
  const opened = useDocument.getState().opened + 1;
  useDocument.setState({
    history: startHistory(scene),
    saved: scene,
    draft: undefined,
    ...origin,
    opened,
    selection: [],
  });
}

/** For a command that awaits something. The returned check throws if another scene has been opened since. */
export function guardScene(): () => void {
  const { opened } = useDocument.getState();
  return () => {
    if (useDocument.getState().opened !== opened)
      throw new SiltError('Another scene was opened while that command waited, so it was not carried out.');
  };
}

/** Of several selected nodes, the inspector shows the last. */
export const selectedName = ({ selection }: DocumentState): string | null => selection.at(-1) ?? null;

export function select(selection: string[]): void {
  useDocument.setState({ selection });
}

let gestures = 0;
let atPress = useDocument.getState();
let isClaimed = false;
let isCancelled = false;
const cancelListeners = new Set<() => void>();

/** Called at each press of a key or a button. Edits with the same label until the next press are one undo step. */
export function beginGesture(): void {
  gestures++;
  atPress = useDocument.getState();
  isClaimed = false;
  isCancelled = false;
}

/** Marks a drag that makes its edit only on release, so that it can be cancelled like any other. */
export function claimGesture(): void {
  isClaimed = true;
}

export const isGestureCancelled = (): boolean => isCancelled;

/** Whether the last edit was made by the current press, or that press has been claimed or cancelled. */
export function isGestureEditing(): boolean {
  const { gesture } = useDocument.getState().history;
  return isClaimed || isCancelled || (typeof gesture === 'string' && gesture.startsWith(`${gestures} `));
}

/** Undoes what the current press has done, and ignores its further edits. */
export function cancelGesture(): void {
  isCancelled = true;
  useDocument.setState({ history: atPress.history, selection: atPress.selection });
  for (const listener of cancelListeners) listener();
}

/** Gives the function that stops listening. */
export function onGestureCancelled(listener: () => void): () => void {
  cancelListeners.add(listener);
  return () => void cancelListeners.delete(listener);
}

function setHistory(history: History): void {
  const { selection } = useDocument.getState();
  const surviving = selection.filter((name) => history.scene.nodes.some((node) => node.name === name));
  useDocument.setState({ history, selection: surviving.length === selection.length ? selection : surviving });
}

/**
 * Every change to the scene goes through here. A refused change is explained to the user, and returns false. Pass
 * `gesture` to make one undo step of edits that span several presses.
 */
export function edit(
  label: string,
  change: (scene: Scene) => Scene,
  gesture: unknown = `${gestures} ${label}`,
): boolean {
  if (isCancelled && typeof gesture === 'string') return false;
  const { history } = useDocument.getState();
  let scene: Scene;
  try {
    scene = change(history.scene);
  } catch (error) {
    tellError(error);
    return false;
  }
  setHistory(record(history, label, scene, gesture));
  return true;
}

export const abandonEdit = (gesture: unknown): void => setHistory(abandon(useDocument.getState().history, gesture));
export const undoEdit = (): void => setHistory(undo(useDocument.getState().history));
export const redoEdit = (): void => setHistory(redo(useDocument.getState().history));
