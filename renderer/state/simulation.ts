import { create } from 'zustand';
import type { AdapterReport } from '../../core/bake/adapter';
import type { JobEvent, NodeReport, Picture } from '../worker/messages';

export interface Job {
  isExport: boolean;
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
  /** From an edit that may change the simulation until its evaluation: nothing baked counts as current. */
  isStale: boolean;
  /** Counts finished evaluations. */
  revision: number;
  /** Which opened scene the last evaluation was of. */
  evaluatedScene: number;
  job?: Job;
  /** Why the bake of `key` stopped. */
  failure?: string;
}

export const useSimulation = create<SimulationState>(() => ({
  nodes: new Map(),
  key: null,
  cached: new Set(),
  isStale: true,
  revision: 0,
  evaluatedScene: 0,
}));

export function isReady({ isStale, key, cached }: SimulationState, index: number): boolean {
  return !isStale && key !== null && (index === 0 || cached.has(index));
}

interface PlaybackState {
  /** Counted from the first frame. */
  index: number;
  isPlaying: boolean;
  loops: boolean;
}

export const usePlayback = create<PlaybackState>(() => ({ index: 0, isPlaying: false, loops: true }));

interface PictureState {
  picture: Picture | null;
  /** The `revision` and `evaluatedScene` that the picture shows. */
  revision: number;
  scene: number;
  /** Counts requests to frame everything. */
  framings: number;
}

export const usePicture = create<PictureState>(() => ({ picture: null, revision: 0, scene: 0, framings: 0 }));
