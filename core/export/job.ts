import { SiltError } from '../errors';
import type { Simulation } from '../simulation/plan';
import { exporterFor } from '.';
import type { AttributeName } from './attributes';
import { clothObjects } from './cloth';
import type { ExportObject } from './export-object';
import { PARTICLES } from './particles';
import { type ApplicationPreset, PRESETS, type PresetName } from './presets';

export interface ExportOptions {
  preset: PresetName;
  attributes: readonly AttributeName[];
}

/** The objects to write to one path. Only the path decides the format, so it can be replaced freely. */
export interface ExportJob extends ExportOptions {
  /** The extension picks the format, and "####" stands for the frame number. Absolute by the time it is written. */
  path: string;
  objects: ExportObject[];
}

export const DEFAULT_OPTIONS: ExportOptions = { preset: 'standard', attributes: ['color'] };

/**
 * The job for a path given without an Export node, as by `--out`: the particles, and the cloth if it fits in the same file.
 * A format that holds one object gets the cloth of a scene that emits no particles.
 */
export function plainJob(simulation: Simulation, path: string, options = DEFAULT_OPTIONS): ExportJob {
  const preset: ApplicationPreset = PRESETS[options.preset];
  const cloths = clothObjects(simulation);
  const { filePerFrame } = exporterFor(path);
  const isOnlyCloth = simulation.emitters.length === 0 && cloths.length > 0;
  const objects =
    preset.meshesOnly || (filePerFrame && isOnlyCloth) ? cloths : [PARTICLES, ...(filePerFrame ? [] : cloths)];
  if (objects.length === 0) throw noMeshesFor(preset);
  return { ...options, path, objects };
}

export function noMeshesFor({ label }: ApplicationPreset): SiltError {
  return new SiltError(
    `${label} imports only meshes, and there are none to write: wire a Surface into an Export node.`,
  );
}
