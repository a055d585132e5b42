import { create } from 'zustand';

export const PANELS = ['viewport', 'lower', 'inspector', 'timeline'] as const;
export type PanelName = (typeof PANELS)[number];

export const TABS = { graph: 'Graph', curves: 'Curves', takes: 'Takes', wedge: 'Wedge' } as const;

interface WorkspaceState {
  /**
   * The panel that keys without a modifier go to: the one under the pointer, or the one that the keyboard has moved
   * into.
   */
  panel: PanelName | null;
  /** True from Tab or F6 until the pointer is used, while focused controls keep their own keys. */
  isKeyboardLed: boolean;
  tab: keyof typeof TABS;
  maximised: PanelName | null;
}

export const useWorkspace = create<WorkspaceState>(() => ({
  panel: null,
  isKeyboardLed: false,
  tab: 'graph',
  maximised: null,
}));

export const isInGraph = ({ panel, tab }: WorkspaceState): boolean => panel === 'lower' && tab === 'graph';
