import { SiltError } from '../errors';
import { ATTRIBUTE_NAMES } from '../export/attributes';
import { clothObjects } from '../export/cloth';
import { colliderObject } from '../export/collider';
import type { ExportObject } from '../export/export-object';
import type { ExportJob } from '../export/job';
import { grainsObject, PARTICLES, surfaceObject } from '../export/particles';
import { type ApplicationPreset, PRESETS, type PresetName } from '../export/presets';
import { findNode, type Setup } from '../graph/setup';
import { type Evaluation, isOff, requireOutput } from './evaluator';
import { isExport } from './roles';
import type { SocketType, SocketValues } from './sockets';

/** The job that an Export node describes. Its path is as typed, so it may be relative to the scene's folder. */
export function exportJobOf(scene: Setup, evaluation: Evaluation, nodeName: string): ExportJob {
  const node = findNode(scene, nodeName);
  const { params } = node;
  if (!isExport(node)) throw new SiltError(`Node ${JSON.stringify(nodeName)} is not an Export node.`);
  requireOutput(evaluation, nodeName);
  const wiredInto = <Type extends SocketType>(node: string, input: string): [string, SocketValues[Type]][] =>
    scene.wires
      .filter((wire) => wire.to === node && wire.input === input && !isOff(evaluation, wire.from))
      .map(({ from }) => [from, requireOutput(evaluation, from)?.value as SocketValues[Type]]);

  const objects: ExportObject[] = [
    ...wiredInto<'grains'>(nodeName, 'grains').map((wired) => grainsObject(...wired)),
    ...wiredInto<'surface'>(nodeName, 'surfaces').map((wired) => surfaceObject(...wired)),
  ];
  for (const [solver, simulation] of wiredInto<'simulation'>(nodeName, 'simulation')) {
    if (params.particles) objects.unshift(PARTICLES);
    if (params.cloth) objects.push(...clothObjects(simulation));
    if (params.colliders)
      objects.push(...wiredInto<'collider'>(solver, 'colliders').map((wired) => colliderObject(...wired)));
  }
  const preset = params.preset as PresetName;
  const attributes = ATTRIBUTE_NAMES.filter((name) => params[name]);
  const { meshesOnly }: ApplicationPreset = PRESETS[preset];
  const readable = objects.filter(({ kind }) => kind === 'mesh' || !meshesOnly);
  return { path: String(params.path), preset, attributes, objects: readable };
}
