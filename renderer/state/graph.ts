import { create } from 'zustand';
import type { Box, Sizes } from '../graph/placement';

interface GraphState {
  sizes: Sizes;
  /** The place of the node that was added last, which the view brings into sight. */
  added?: Box;
}

export const useGraph = create<GraphState>(() => ({ sizes: new Map() }));
