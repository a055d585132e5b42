import { addBackdrop } from '../actions/backdrops';
import { duplicateSelection, pasteText } from '../actions/clipboard';
import { focusName, hasTypedText, isTyping } from '../actions/focus';
import { discardLive } from '../actions/live';
import { deleteSelection, selectAll, selectOnly, tidyGraph, toggleBypass } from '../actions/nodes';
import { redoEdit, undoEdit, useDocument } from '../state/document';
import { useGraph } from '../state/graph';
import { LIVE_STEP, useLive } from '../state/live';
import { useWorkspace } from '../state/workspace';
import type { Command, CommandGroups } from './command';

const hasNodes = (): boolean => useDocument.getState().selection.length > 0;

function hasSelection(): boolean {
  const { selectedWires, selectedBackdrops } = useGraph.getState();
  return hasNodes() || selectedWires.length + selectedBackdrops.length > 0;
}

function historyCommand(label: string, keys: string[], list: 'past' | 'future', run: () => void): Command {
  // A live recording can be undone even before it has added anything to the history.
  const step = (): string | undefined =>
    list === 'past' && useLive.getState().gesture ? LIVE_STEP : useDocument.getState().history[list].at(-1)?.label;
  return {
    label,
    keys,
    caption: () => `${label} ${step() ?? ''}`.trim(),
    isEnabled: () => hasTypedText() || step() !== undefined,
    run: () => (hasTypedText() ? document.execCommand(label.toLowerCase()) : run()),
  };
}

const inGraph = (run: () => void) => (): void => {
  useWorkspace.setState(({ maximised }) => ({ tab: 'graph', maximised: maximised === 'lower' ? maximised : null }));
  run();
};

export const EDIT_COMMANDS: CommandGroups = [
  {
    undo: historyCommand('Undo', ['Mod+Z'], 'past', () => (useLive.getState().gesture ? discardLive() : undoEdit())),
    redo: historyCommand('Redo', ['Mod+Shift+Z', 'Mod+Y'], 'future', redoEdit),
  },
  {
    cut: {
      label: 'Cut',
      keys: ['Mod+X'],
      isBuiltIn: true,
      isEnabled: hasSelection,
      run: () => document.execCommand('cut'),
    },
    copy: {
      label: 'Copy',
      keys: ['Mod+C'],
      isBuiltIn: true,
      isEnabled: hasSelection,
      run: () => document.execCommand('copy'),
    },
    paste: { label: 'Paste', keys: ['Mod+V'], isBuiltIn: true, run: () => pasteText() },
    duplicate: { label: 'Duplicate', keys: ['Mod+D'], isEnabled: hasSelection, run: duplicateSelection },
    delete: { label: 'Delete', keys: ['Delete', 'Backspace'], isEnabled: hasSelection, run: deleteSelection },
  },
  {
    selectAll: {
      label: 'Select All',
      keys: ['Mod+A'],
      run: () => (isTyping() ? document.execCommand('selectAll') : selectAll()),
    },
    selectNone: { label: 'Select None', keys: ['Escape'], isEnabled: hasSelection, run: () => selectOnly([]) },
  },
];

export const NODE_COMMANDS: CommandGroups = [
  {
    addNode: {
      label: 'Add Node…',
      synonyms: ['Tab Menu', 'Create Node'],
      keys: ['Shift+A'],
      run: inGraph(() => useGraph.setState({ search: {} })),
    },
    addBackdrop: {
      label: 'Add Backdrop',
      synonyms: ['Network Box', 'Node Frame', 'Sticky Note'],
      keys: ['N'],
      run: inGraph(addBackdrop),
    },
  },
  {
    rename: { label: 'Rename', keys: ['F2'], isEnabled: hasSelection, run: focusName },
    bypass: { label: 'Bypass', synonyms: ['Mute', 'Disable'], keys: ['B'], isEnabled: hasNodes, run: toggleBypass },
  },
  { tidy: { label: 'Tidy Layout', synonyms: ['Lay Out Nodes', 'Arrange'], keys: ['L'], run: inGraph(tidyGraph) } },
];
