import { create } from 'zustand';
import type { StopLocation } from '../worker/messages';
import { useSimulation } from './simulation';

/** A bake that stopped because of what happened at one place. */
export interface Stop extends StopLocation {
  message: string;
  /** The title of the wedge's variant, if it was one. */
  variant?: string;
}

/** A wedge may leave several. The viewport shows the first, and the others wait their turn. */
export const useStops = create<{ stops: Stop[] }>(() => ({ stops: [] }));

export function useShownStop(): Stop | undefined {
  const isStale = useSimulation((state) => state.isStale);
  return useStops(({ stops }) => (isStale ? undefined : stops[0]));
}
