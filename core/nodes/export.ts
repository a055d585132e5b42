import { COLOR, OFFERED_ATTRIBUTES } from '../attributes/derived';
import { SiltError } from '../errors';
import { EXPORT_EXTENSIONS, exporterFor } from '../export';
import { noMeshesFor } from '../export/job';
import { type ApplicationPreset, PRESETS, type PresetName } from '../export/presets';
import type { Param } from '../graph/params';
import { fileNameOf } from '../wording';
import { defineNode } from './definition';

function toggle(label: string, help: string, initial = false): Param & { kind: 'toggle' } {
  return { kind: 'toggle', label, help, default: initial, keepsBake: true };
}

/** A switch for each attribute, under the attribute's own name. */
const attributeParams: object = Object.fromEntries(
  OFFERED_ATTRIBUTES.map(({ name, label, help }) => [
    name,
    toggle(label, `Writes the attribute ${name}. ${help}`, name === COLOR.name),
  ]),
);

export const exportNode = defineNode({
  type: 'export',
  label: 'Export',
  keywords: ['ROP Alembic', 'USD Export', 'File Cache', 'ROP Geometry', 'PLY Sequence'],
  category: 'Output',
  help: 'Writes whatever is wired into it to an Alembic file, a USD file or a sequence of PLY files.',
  inputs: {
    simulation: { type: 'simulation', label: 'Simulation', wires: 'optional' },
    surfaces: { type: 'surface', label: 'Surfaces', wires: 'many' },
    grains: { type: 'grains', label: 'Grains', wires: 'many' },
  },
  output: null,
  params: {
    path: {
      kind: 'output',
      label: 'File',
      help: "The file to write. Its extension (.abc, .usd or .ply) chooses the format, a relative path starts at the scene's folder, and #### is replaced by the frame number.",
      default: 'export/particles.abc',
      extensions: EXPORT_EXTENSIONS,
    },
    preset: {
      kind: 'choice',
      label: 'Application',
      help: 'Sets the scale, up axis, point sizes and attribute types that an application expects.',
      default: 'standard',
      options: Object.fromEntries(Object.entries(PRESETS).map(([name, { label }]) => [name, label])),
      keepsBake: true,
    },
    particles: toggle('Particles', "Writes the Simulation's particles.", true),
    cloth: toggle('Cloth', "Writes the Simulation's cloths.", true),
    colliders: toggle('Colliders', "Writes the Simulation's colliders, as they move."),
    ...attributeParams,
  },
  inspector: { extras: ['exportButton'] },
  evaluate({ path, particles, cloth, colliders, ...params }, { simulation, surfaces, grains }) {
    const world = simulation?.plan.world;
    if (!world && surfaces.length + grains.length === 0)
      throw new SiltError('Nothing is wired into its Simulation input.');
    const preset: ApplicationPreset = PRESETS[params.preset as PresetName];
    const hasPoints = grains.length > 0 || Boolean(world && particles);
    const hasCloth = world && cloth && world.cloths.length > 0;
    const hasColliders = world && colliders && world.colliders.length + world.meshColliders.length > 0;
    const hasMeshes = surfaces.length > 0 || hasCloth || hasColliders;
    if (!hasMeshes && !hasPoints)
      throw new SiltError('It has nothing to write: turn on Particles, or wire in a Surface.');
    if (!hasMeshes && preset.meshesOnly) throw noMeshesFor(preset);
    return {
      value: null,
      summary: `${exporterFor(path).label}: ${fileNameOf(path)}`,
      warnings: hasPoints && preset.meshesOnly ? [`${preset.label} imports only meshes, so points are left out.`] : [],
    };
  },
});
