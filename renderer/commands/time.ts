import { cancelJob, startBake } from '../actions/jobs';
import { goToKey, keyPlacement, removeKeysHere } from '../actions/keys';
import { toggleLive } from '../actions/live';
import { goTo, stepBy, togglePlaying } from '../actions/playback';
import { keepTake } from '../actions/takes';
import { useLive } from '../state/live';
import { usePlayback, useSimulation } from '../state/simulation';
import { useWorkspace } from '../state/workspace';
import type { Command, CommandGroups } from './command';

const isBusy = (): boolean => useSimulation.getState().job !== undefined;

function isOverKeys(): boolean {
  const { panel, tab } = useWorkspace.getState();
  return panel === 'timeline' || (panel === 'lower' && tab === 'curves');
}

function toggle(label: string, option: 'loops' | 'autoKeys', keys?: string[]): Command {
  const isChecked = (): boolean => usePlayback.getState()[option];
  return { label, keys, isChecked, run: () => usePlayback.setState({ [option]: !isChecked() }) };
}

export const TIME_COMMANDS: CommandGroups = [
  {
    play: { label: 'Play or Pause', keys: ['Space'], run: togglePlaying },
    previousFrame: { label: 'Previous Frame', keys: ['Left'], run: () => stepBy(-1) },
    nextFrame: { label: 'Next Frame', keys: ['Right'], run: () => stepBy(1) },
    firstFrame: { label: 'First Frame', keys: ['Home'], run: () => goTo(0) },
    lastFrame: { label: 'Last Frame', keys: ['End'], run: () => goTo(Infinity) },
    loop: toggle('Loop', 'loops'),
  },
  {
    keyPlacement: { label: 'Key Transform', synonyms: ['Insert Keyframe', 'Set Key'], keys: ['K'], run: keyPlacement },
    removeKeys: {
      label: 'Remove Keys at the Playhead',
      ownsKeys: isOverKeys,
      keys: ['Delete', 'Backspace'],
      run: removeKeysHere,
    },
    autoKey: toggle('Auto-Key', 'autoKeys', ['Shift+K']),
    previousKey: { label: 'Previous Key', keys: [','], run: () => goToKey(-1) },
    nextKey: { label: 'Next Key', keys: ['.'], run: () => goToKey(1) },
  },
  {
    bake: {
      label: 'Bake',
      synonyms: ['Simulate', 'Solve', 'Cook'],
      keys: ['Mod+B'],
      isEnabled: () => !isBusy(),
      run: startBake,
    },
    cancel: { label: 'Stop Solving', synonyms: ['Cancel Bake'], keys: ['Mod+.'], isEnabled: isBusy, run: cancelJob },
    live: {
      label: 'Live Mode',
      keys: ['Shift+L'],
      isChecked: () => useLive.getState().gesture !== null,
      run: toggleLive,
    },
    keepTake: { label: 'Keep Take', synonyms: ['Snapshot', 'Compare Versions'], keys: ['Shift+T'], run: keepTake },
  },
];
