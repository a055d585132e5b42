import type { Setup, Timeline } from '../graph/setup';

export { findNode, type SceneNode, type Setup, type Timeline, type Wire } from '../graph/setup';

export const SCENE_EXTENSION = '.silt';

/** A titled box behind nodes in the graph view. */
export interface Backdrop {
  readonly title: string;
  readonly note: string;
  readonly position: readonly [number, number];
  readonly size: readonly [number, number];
}

/** A snapshot of the setup, whose baked frames the cache keeps for comparison. */
export interface Take extends Setup {
  /** A UUID. */
  readonly id: string;
  readonly name: string;
}

/** Never changed in place: an edit returns a new scene that shares what it left alone. */
export interface Scene extends Setup {
  readonly backdrops?: readonly Backdrop[];
  readonly takes?: readonly Take[];
}

export const EMPTY_SCENE: Scene = { timeline: { fps: 24, startFrame: 1, endFrame: 48 }, nodes: [], wires: [] };

export function frameCountOf({ startFrame, endFrame }: Timeline): number {
  return endFrame - startFrame + 1;
}
