import { create } from 'zustand';
import type { Notice } from '../../core/bake/notices';
import { useSimulation } from './simulation';

interface NoticeState {
  notices: Notice[];
  /** The index of the frame up to which they count. */
  index: number;
  /** The revision of the bake that they come from. */
  bakeRevision: number;
}

export const useNoticeStore = create<NoticeState>(() => ({ notices: [], index: 0, bakeRevision: 0 }));

/** The notices of the current simulation. There are none while an edit has made them stale. */
export function useNotices(): Notice[] {
  const { notices, bakeRevision } = useNoticeStore();
  return useSimulation((state) => !state.isStale && state.bakeRevision === bakeRevision) ? notices : [];
}

const SHORT_LABELS: Record<Notice['kind'], string> = {
  crushed: 'crushed',
  escaped: 'fell past colliders',
  culled: 'left out',
};

/** A notice in a few words, for where its sentence does not fit. */
export const inBrief = ({ kind, count }: Notice): string => `${count.toLocaleString('en-US')} ${SHORT_LABELS[kind]}`;
