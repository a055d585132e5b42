/** What the solver asks of each kind of thing in a scene. The stage lists in step/ say what its kernels do. */
import type { ParticleSet } from '../attribute';
import type { ResourceSet } from '../gpu/resources';
import { SHADER_INTEGERS } from '../shaders/constants';
import type { Stage } from '../step/stage';
import type { Interval, Triple, World } from '../world';
import type { FrameStatus } from './status';

/** One dispatch, with the `Range` that its kernel is given. */
export interface Launch {
  workgroups: number;
  first?: number;
  end?: number;
}

/** One attempt at a frame. */
export interface FrameSetup {
  /** The world with its keyed values as they are in this frame. */
  world: World;
  interval: Interval;
  /** The point that the GPU measures positions from. */
  origin: Triple;
  /** Poses for each step, or zero if nothing moves. */
  poseStride: number;
}

export interface System {
  readonly resources: ResourceSet;
  /** The ways in which a stage can run over it, by name. `points` has a thread for each of its points. */
  launches(): Record<string, Launch[]>;
  /** Uploads what the frame's steps need. */
  beginFrame(frame: FrameSetup): void | Promise<void>;
}

/** State by name. Only the system that wrote it knows the layout. */
export type SavedBuffers = Record<string, ArrayBuffer>;

export interface SolverFrame extends ParticleSet {
  /** Every vertex of every cloth, in order. */
  cloth: { positions: Float32Array; velocities: Float32Array };
}

export interface FrameResult {
  /** The number of emitted particles that found their place taken. */
  rejected: number;
  /** At rest where they ran out of room, with the channels that they need to be emitted again. */
  crushed: ParticleSet;
  /** After settling, whether any particle rests on a collider. */
  isSupported: boolean;
}

/** Submits stages outside the steps. */
export type StageRunner = (stages: Stage[]) => Promise<void>;

/** A system that is simulated, and so has state that one frame hands to the next. */
export interface DynamicSystem extends System {
  /**
   * Restores the state from before `beginFrame`. Returns true if it has also enlarged something that overflowed, so
   * that a rerun may succeed.
   */
  rewind(status: FrameStatus): boolean;
  /** Keeps the state that a frame has reached. */
  endFrame?(status: FrameStatus, origin: Triple, run: StageRunner): Promise<Partial<FrameResult>>;
  /** Its part of the frame, in the scene's own coordinates. */
  read(origin: Triple, run: StageRunner): Promise<Partial<SolverFrame>>;
  translate(offset: Triple): Promise<void>;
  snapshot(): Promise<SavedBuffers>;
  /** Takes its state from a snapshot, if that has any of it. */
  restore(saved: SavedBuffers): void;
}

/** A thread for each element from `first` up to `end`. */
export function launchOver([first, end]: [number, number]): Launch {
  return { workgroups: Math.ceil((end - first) / SHADER_INTEGERS.WORKGROUP_SIZE), first, end };
}
