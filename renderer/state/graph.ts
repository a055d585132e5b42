import { create } from 'zustand';
import type { Box, NodeSizes, Point } from '../graph/placement';
import { type UserSettings, useSettings } from './settings';

/** The loose end of a wire that is being drawn: an output, or the named input. */
export interface LooseWireEnd {
  node: string;
  input?: string;
}

interface GraphState {
  sizes: NodeSizes;
  isAllInView: boolean;
  /** The place of what was added last, which the view brings into sight. */
  added?: Box;
  /** Counts requests to frame the graph. */
  framings: { count: number; ofSelection: boolean };
  /** By their edges' ids. */
  selectedWires: string[];
  selectedBackdrops: number[];
  /** In the graph's coordinates, while the pointer is over it. */
  pointer: Point | null;
  /** Set while the node search is open. `socket` is the wire that was let go in empty space. */
  search?: { socket?: LooseWireEnd };
}

export const useGraph = create<GraphState>(() => ({
  sizes: new Map(),
  isAllInView: true,
  framings: { count: 0, ofSelection: false },
  selectedWires: [],
  selectedBackdrops: [],
  pointer: null,
}));

export function frameGraph(ofSelection: boolean): void {
  useGraph.setState(({ framings }) => ({ framings: { count: framings.count + 1, ofSelection } }));
}

export const showsMinimap = ({ minimap }: Pick<UserSettings, 'minimap'>, isAllInView: boolean): boolean =>
  minimap === 'auto' ? !isAllInView : minimap === 'shown';

/** Toggling to the state that `auto` would give returns the minimap to `auto`. */
export function toggleMinimap(): void {
  const { isAllInView } = useGraph.getState();
  const shows = !showsMinimap(useSettings.getState(), isAllInView);
  useSettings.setState({ minimap: shows === !isAllInView ? 'auto' : shows ? 'shown' : 'hidden' });
}
