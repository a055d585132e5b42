import { create } from 'zustand';
import type { AdapterReport } from '../../core/bake/adapter';
import type { BakeEstimate } from '../../core/simulation/estimate';
import type { DrawData, JobEvent, NodeReport, SceneGeometry, TakeReport } from '../worker/messages';

export interface Job {
  /** Only a plain bake gives way to edits and to other jobs. */
  kind: 'bake' | 'export' | 'playblast' | 'live' | 'wedge';
  /** Which variant of a wedge is being baked, from 0. */
  variant?: number;
  progress?: Extract<JobEvent, { total: number }>;
}

interface SimulationState {
  /** Undefined until it is known. */
  adapter?: AdapterReport | null;
  nodes: Map<string, NodeReport>;
  key: string | null;
  problem?: string;
  /** Indices of the frames that are baked for `key`. */
  cached: ReadonlySet<number>;
  /** Frames that were baked before an edit, and have not been since. */
  outdated: ReadonlySet<number>;
  needs?: BakeEstimate;
  /** From an edit that may change the simulation until its evaluation: nothing baked counts as current. */
  isStale: boolean;
  /** Counts finished evaluations. */
  revision: number;
  /** The `revision` at which `key` last changed. An older picture is of another bake. */
  bakeRevision: number;
  /** Which opened scene the last evaluation was of. */
  evaluatedScene: number;
  job?: Job;
  /** Jobs that are done or cancelled, and that the solver or the cache has yet to catch up with. Oldest first. */
  finishing: Job['kind'][];
  /** Why the bake of `key` stopped. */
  failure?: string;
}

export const useSimulation = create<SimulationState>(() => ({
  nodes: new Map(),
  key: null,
  cached: new Set(),
  outdated: new Set(),
  isStale: true,
  revision: 0,
  bakeRevision: 0,
  evaluatedScene: 0,
  finishing: [],
}));

export function isReady({ isStale, key, cached }: SimulationState, index: number): boolean {
  return !isStale && key !== null && (index === 0 || cached.has(index));
}

/** The last frame at or before `index` that can be shown. */
export function lastReady(state: SimulationState, index: number): number {
  let ready = index;
  while (ready > 0 && !isReady(state, ready)) ready--;
  return ready;
}

/** Whether files are being written, which closing would abandon. */
export function isWriting(): boolean {
  const { job, finishing } = useSimulation.getState();
  return [job?.kind, ...finishing].some((kind) => kind === 'export' || kind === 'playblast');
}

interface PlaybackState {
  /** Counted from the first frame. */
  index: number;
  isPlaying: boolean;
  loops: boolean;
  autoKeys: boolean;
}

export const usePlayback = create<PlaybackState>(() => ({ index: 0, isPlaying: false, loops: true, autoKeys: false }));

/** Everything that a viewport shows for one frame. */
export interface ViewportFrame {
  index: number;
  /** Of the evaluation that it comes from. */
  revision: number;
  sceneGeometry: SceneGeometry;
  drawData: DrawData;
}

interface ViewportFrameState {
  scene: ViewportFrame | null;
  take: ViewportFrame | null;
  /** Why they are not what was last asked for. */
  fault?: string;
  /** Which opened scene they are of. */
  opened: number;
}

export const useViewportFrames = create<ViewportFrameState>(() => ({ scene: null, take: null, opened: 0 }));

/** What the viewport still waits for. */
export const usePending = create(() => ({ evaluations: 0, hasFetch: false }));

/** The take that is shown beside the scene, once it is evaluated. */
export const useComparison = create<{ takeId: string | null; revision: number } & TakeReport>(() => ({
  takeId: null,
  revision: 0,
}));

export const countEvaluations = (change: number): void =>
  usePending.setState(({ evaluations }) => ({ evaluations: evaluations + change }));
