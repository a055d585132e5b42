import type { Key } from '../animation/keys';
import { SiltError } from '../errors';
import type { ParamValues } from '../graph/params';

export const SCENE_EXTENSION = '.silt';

export interface SceneNode {
  /** Unique in its scene: wires and `--set` refer to it. */
  readonly name: string;
  readonly type: string;
  /** Where it sits in the graph view. */
  readonly position: readonly [number, number];
  /** Every parameter that the node's type declares. Those that only another material model uses may be absent. */
  readonly params: Readonly<ParamValues>;
  /** For each keyframed parameter, at least one key, in order of frame. They override its value in `params`. */
  readonly keys?: Readonly<Record<string, readonly Key[]>>;
  /** It hands on its input if that is of its output's type, and otherwise counts as absent. */
  readonly bypassed?: true;
}

export interface Wire {
  readonly from: string;
  readonly to: string;
  /** The name of the input on `to`. */
  readonly input: string;
}

export interface Timeline {
  readonly fps: number;
  /** The frame that shows the initial state. */
  readonly startFrame: number;
  readonly endFrame: number;
}

/** A titled box behind nodes in the graph view. */
export interface Backdrop {
  readonly title: string;
  readonly note: string;
  readonly position: readonly [number, number];
  readonly size: readonly [number, number];
}

/** A setup as it once was, whose bake the cache keeps. */
export interface Take extends Setup {
  /** A UUID. */
  readonly id: string;
  readonly name: string;
}

/** What there is to evaluate. */
export interface Setup {
  readonly timeline: Timeline;
  readonly nodes: readonly SceneNode[];
  readonly wires: readonly Wire[];
}

/** Never changed in place: an edit returns a new scene that shares what it left alone. */
export interface Scene extends Setup {
  readonly backdrops?: readonly Backdrop[];
  readonly takes?: readonly Take[];
}

export const EMPTY_SCENE: Scene = { timeline: { fps: 24, startFrame: 1, endFrame: 48 }, nodes: [], wires: [] };

export function findNode(scene: Scene, name: string): SceneNode {
  const node = scene.nodes.find((candidate) => candidate.name === name);
  if (!node) throw new SiltError(`There is no node named ${JSON.stringify(name)}.`);
  return node;
}

/** The one that counts: the first that is not bypassed, or else the first. */
export function findSolver({ nodes }: Setup): SceneNode | undefined {
  const solvers = nodes.filter(({ type }) => type === 'solver');
  return solvers.find(({ bypassed }) => !bypassed) ?? solvers[0];
}

export function frameCountOf({ startFrame, endFrame }: Timeline): number {
  return endFrame - startFrame + 1;
}
