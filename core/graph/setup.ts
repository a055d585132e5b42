import type { Key } from '../animation/keys';
import { SiltError } from '../errors';
import type { ParamValues } from './params';

export interface SceneNode {
  /** Unique in its scene: wires and `--set` refer to it. */
  readonly name: string;
  readonly type: string;
  /** Where it sits in the graph view. */
  readonly position: readonly [number, number];
  /** Every parameter that the node's type declares. Those that only another of its variants uses may be absent. */
  readonly params: Readonly<ParamValues>;
  /** For each keyframed parameter, at least one key, in order of frame. They override its value in `params`. */
  readonly keys?: Readonly<Record<string, readonly Key[]>>;
  /** A bypassed node passes on its input if that has the type of its output, and otherwise counts as absent. */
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

/** The part of a scene that is evaluated. */
export interface Setup {
  readonly timeline: Timeline;
  readonly nodes: readonly SceneNode[];
  readonly wires: readonly Wire[];
}

export function findNode(setup: Setup, name: string): SceneNode {
  const node = setup.nodes.find((candidate) => candidate.name === name);
  if (!node) throw new SiltError(`There is no node named ${JSON.stringify(name)}.`);
  return node;
}
