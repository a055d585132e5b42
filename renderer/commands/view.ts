import { focusNextPanel } from '../actions/focus';
import { updateViewport } from '../actions/viewport-frames';
import { openSheet } from '../state/dialogs';
import { frameGraph, showsMinimap, toggleMinimap, useGraph } from '../state/graph';
import { useSettings } from '../state/settings';
import { colorBy, useView, type ViewOptions } from '../state/view';
import { isInGraph, TABS, useWorkspace } from '../state/workspace';
import { frameEverything, frameSelection, toggleClip } from '../viewport/framing';
import { rig } from '../viewport/rig';
import { COLOR_MODES } from '../worker/color-modes';
import type { Command, CommandGroups } from './command';

const ORBIT_STEP = Math.PI / 12;

const frame = (ofSelection: boolean) => async (): Promise<void> => {
  if (isInGraph(useWorkspace.getState())) return frameGraph(ofSelection);
  // Framing uses what is drawn, and a node that was just selected may not be drawn yet.
  await updateViewport();
  (ofSelection ? frameSelection : frameEverything)();
};

function toggle(
  label: string,
  option: 'smoothsLiquids' | 'seesThroughColliders' | 'showsGuides',
  keys?: string[],
): Command {
  const isChecked = (): boolean => useView.getState()[option];
  return { label, keys, isChecked, run: () => useView.setState({ [option]: !isChecked() }) };
}

function toolCommand(label: string, key: string, tool: ViewOptions['tool']): Command {
  return {
    label,
    keys: [key],
    isChecked: () => useView.getState().tool === tool,
    run: () => useView.setState({ tool }),
  };
}

export const VIEW_COMMANDS: CommandGroups = [
  {
    frameSelection: { label: 'Frame Selection', synonyms: ['View Selected', 'Focus'], keys: ['F'], run: frame(true) },
    frameAll: { label: 'Frame Everything', synonyms: ['Home All', 'Frame All'], keys: ['A'], run: frame(false) },
  },
  {
    viewFront: { label: 'Front View', keys: ['1'], run: () => rig.lookAlong(2) },
    viewRight: { label: 'Right View', keys: ['3'], run: () => rig.lookAlong(0) },
    viewTop: { label: 'Top View', keys: ['7'], run: () => rig.lookAlong(1) },
    viewHome: { label: 'Perspective View', keys: ['0'], run: () => rig.lookFromCorner() },
  },
  {
    move: toolCommand('Move Tool', 'W', 'translate'),
    rotate: toolCommand('Rotate Tool', 'E', 'rotate'),
    scale: toolCommand('Scale Tool', 'R', 'scale'),
    snap: {
      label: 'Snap',
      keys: ['S'],
      isChecked: () => useSettings.getState().snaps,
      run: () => useSettings.setState(({ snaps }) => ({ snaps: !snaps })),
    },
  },
  {
    smooth: toggle('Smooth Liquids', 'smoothsLiquids'),
    seeThrough: { ...toggle('See-Through Colliders', 'seesThroughColliders', ['X']), synonyms: ['X-Ray', 'Ghost'] },
    guides: { ...toggle('Guides', 'showsGuides', ['G']), synonyms: ['Overlays'] },
    clip: { label: 'Clipping Plane', keys: ['C'], isChecked: () => useView.getState().clip !== null, run: toggleClip },
    minimap: {
      label: 'Minimap',
      keys: ['M'],
      isChecked: () => showsMinimap(useSettings.getState(), useGraph.getState().isAllInView),
      run: toggleMinimap,
    },
  },
];

/** These commands are in no menu. They are reached by their shortcuts and from the palette. */
export const NAVIGATION_COMMANDS: CommandGroups = [
  {
    orbitLeft: { label: 'Orbit Left', keys: ['Shift+Left'], run: () => rig.orbit(-ORBIT_STEP, 0) },
    orbitRight: { label: 'Orbit Right', keys: ['Shift+Right'], run: () => rig.orbit(ORBIT_STEP, 0) },
    orbitUp: { label: 'Orbit Up', keys: ['Shift+Up'], run: () => rig.orbit(0, -ORBIT_STEP) },
    orbitDown: { label: 'Orbit Down', keys: ['Shift+Down'], run: () => rig.orbit(0, ORBIT_STEP) },
    zoomIn: { label: 'Dolly In', synonyms: ['Zoom In'], keys: [']'], run: () => rig.dolly(0.8) },
    zoomOut: { label: 'Dolly Out', synonyms: ['Zoom Out'], keys: ['['], run: () => rig.dolly(1.25) },
    nextPanel: { label: 'Next Panel', keys: ['F6'], run: () => focusNextPanel(1) },
    previousPanel: { label: 'Previous Panel', keys: ['Shift+F6'], run: () => focusNextPanel(-1) },
    maximise: {
      label: 'Maximise Panel',
      keys: ['Mod+Space'],
      run: () =>
        useWorkspace.setState(({ maximised, panel }) => ({ maximised: maximised ? null : (panel ?? 'viewport') })),
    },
  },
  Object.fromEntries(
    Object.entries(TABS).map(([tab, label], index) => [
      `show${label}`,
      {
        label: `Show ${label}`,
        keys: [`F${7 + index}`],
        run: () => useWorkspace.setState({ tab: tab as keyof typeof TABS }),
      },
    ]),
  ),
  Object.fromEntries(
    COLOR_MODES.map(({ id, label }) => [`colorBy-${id}`, { label: `Colour by ${label}`, run: () => colorBy(id) }]),
  ),
];

export const HELP_COMMANDS: CommandGroups = [
  {
    palette: { label: 'Command Palette…', keys: ['Mod+K', 'F3'], run: () => openSheet('palette') },
    shortcuts: { label: 'Shortcuts…', keys: ['F1', '?'], run: () => openSheet('shortcuts') },
  },
];
