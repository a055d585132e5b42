import { SiltError } from '../errors';
import type { Simulation } from '../simulation/plan';
import { exporterFor } from '.';
import type { AttributeName } from './attributes';
import { clothSubjects } from './cloth';
import { PRESETS, type Preset, type PresetName } from './presets';
import { PARTICLES, type Subject } from './subjects';

export interface ExportOptions {
  preset: PresetName;
  attributes: readonly AttributeName[];
}

/** What to write where. To write it elsewhere, or in another format, replace the path. */
export interface ExportJob extends ExportOptions {
  /** The extension picks the format, and "####" stands for the frame number. Absolute by the time it is written. */
  path: string;
  subjects: Subject[];
}

export const DEFAULT_OPTIONS: ExportOptions = { preset: 'standard', attributes: ['color'] };

/** The job of a path that no Export node describes: the particles, and the cloth if it fits in the same file. */
export function plainJob(simulation: Simulation, path: string, options = DEFAULT_OPTIONS): ExportJob {
  const preset: Preset = PRESETS[options.preset];
  const cloths = exporterFor(path).filePerFrame && !preset.meshesOnly ? [] : clothSubjects(simulation);
  const subjects = preset.meshesOnly ? cloths : [PARTICLES, ...cloths];
  if (subjects.length === 0) throw noMeshesFor(preset);
  return { ...options, path, subjects };
}

export function noMeshesFor({ label }: Preset): SiltError {
  return new SiltError(
    `${label} imports only meshes, and there are none to write: wire a Surface into an Export node.`,
  );
}
