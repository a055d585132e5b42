import { create } from 'zustand';
import type { Notice } from '../../core/bake/notices';
import { useSimulation } from './simulation';

interface NoticeState {
  notices: Notice[];
  /** Of the frame that they count up to. */
  index: number;
  /** Of the bake that they come from. */
  bakeRevision: number;
}

export const useNoticeStore = create<NoticeState>(() => ({ notices: [], index: 0, bakeRevision: 0 }));

/** Those of the present simulation, and never of one that an edit has replaced. */
export function useNotices(): Notice[] {
  const { notices, bakeRevision } = useNoticeStore();
  return useSimulation((state) => !state.isStale && state.bakeRevision === bakeRevision) ? notices : [];
}

const FATES: Record<Notice['kind'], string> = {
  crushed: 'crushed',
  escaped: 'fell past colliders',
  culled: 'left out',
};

/** For where there is no room for the sentence. */
export const inBrief = ({ kind, count }: Notice): string => `${count.toLocaleString('en-US')} ${FATES[kind]}`;
