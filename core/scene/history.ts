import type { Scene } from './document';

const MAX_STEPS = 500;

interface Step {
  /** What the menu shows after "Undo" or "Redo". */
  label: string;
  scene: Scene;
}

export interface History {
  readonly scene: Scene;
  readonly past: readonly Step[];
  readonly future: readonly Step[];
  /** The gesture, such as a drag, that made the last step. Further edits of that gesture join the step. */
  readonly gesture?: unknown;
}

export function startHistory(scene: Scene): History {
  return { scene, past: [], future: [] };
}

/** Records `scene` as one undo step. Successive edits that carry the same `gesture` share a step. */
export function record(history: History, label: string, scene: Scene, gesture?: unknown): History {
  if (scene === history.scene) return history;
  if (gesture !== undefined && gesture === history.gesture) return { ...history, scene };
  return { scene, past: [...history.past, { label, scene: history.scene }].slice(-MAX_STEPS), future: [], gesture };
}

export function undo(history: History): History {
  const step = history.past.at(-1);
  if (!step) return history;
  const future = [...history.future, { label: step.label, scene: history.scene }];
  return { scene: step.scene, past: history.past.slice(0, -1), future };
}

/** Takes back the step that `gesture` made, if it is the last, leaving nothing to redo. */
export function abandon(history: History, gesture: unknown): History {
  return gesture === history.gesture ? { ...undo(history), future: [] } : history;
}

export function redo(history: History): History {
  const step = history.future.at(-1);
  if (!step) return history;
  const past = [...history.past, { label: step.label, scene: history.scene }];
  return { scene: step.scene, past, future: history.future.slice(0, -1) };
}
