import { create } from 'zustand';
import type { History } from '../../core/scene/history';
import type { Channel } from '../../core/scene/keying';
import type { Vec3 } from '../../core/vec3';

/** A collider that is on its way to where the pointer has dragged it. */
export interface LiveDrag {
  channel: Channel;
  goal: Vec3;
  /** The farthest that it travels in a frame. */
  maxStep: number;
}

/** The name of a recording's undo step. */
export const LIVE_STEP = 'Live Recording';

interface LiveState {
  /** Marks the edits of the recording in progress, which are one undo step. Null outside live mode. */
  gesture: symbol | null;
  pull?: LiveDrag;
}

export const useLive = create<LiveState>(() => ({ gesture: null }));

export const isLiveEdit = ({ gesture }: History): boolean =>
  gesture !== undefined && gesture === useLive.getState().gesture;
