import { PRESETS, type PresetName } from '../../core/export/presets';
import { exportAs } from '../actions/exports';
import { newScene, openScene, save, saveAs } from '../actions/files';
import { importMesh } from '../actions/imports';
import { openSheet } from '../state/dialogs';
import { useSettings } from '../state/settings';
import type { Command, CommandGroups } from './command';

export const FILE_COMMANDS: CommandGroups = [
  {
    new: { label: 'New', keys: ['Mod+N'], run: newScene },
    open: { label: 'Open…', keys: ['Mod+O'], run: openScene },
    start: { label: 'Samples and Recent Files…', keys: ['Mod+Shift+O'], run: () => openSheet('start') },
  },
  {
    save: { label: 'Save', keys: ['Mod+S'], run: save },
    saveAs: { label: 'Save As…', keys: ['Mod+Shift+S'], run: saveAs },
  },
  { importMesh: { label: 'Import Mesh…', keys: ['Mod+I'], run: importMesh } },
  { cache: { label: 'Cache…', synonyms: ['Disk Budget', 'Delete Bakes'], run: () => openSheet('cache') } },
];

function presetCommand(exportPreset: PresetName): Command {
  return {
    label: exportPreset === 'standard' ? 'For Any Application' : `For ${PRESETS[exportPreset].label}`,
    isChecked: () => useSettings.getState().exportPreset === exportPreset,
    run: () => useSettings.setState({ exportPreset }),
  };
}

export const EXPORT_COMMANDS: CommandGroups = [
  {
    exportAlembic: { label: 'Export Alembic…', keys: ['Mod+E'], run: () => exportAs('.abc') },
    exportUsd: { label: 'Export USD…', run: () => exportAs('.usd') },
    exportPly: { label: 'Export PLY Sequence…', run: () => exportAs('.####.ply') },
  },
  Object.fromEntries((Object.keys(PRESETS) as PresetName[]).map((name) => [`exportFor-${name}`, presetCommand(name)])),
  {
    playblast: {
      label: 'Playblast…',
      synonyms: ['Flipbook', 'Viewport Render', 'Record Video'],
      keys: ['Mod+Shift+E'],
      run: () => openSheet('playblast'),
    },
  },
];
