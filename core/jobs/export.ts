import { SiltError } from '../errors';
import { ATTRIBUTE_NAMES } from '../export/attributes';
import { clothSubjects } from '../export/cloth';
import { colliderSubject } from '../export/collider';
import type { ExportJob } from '../export/job';
import { PRESETS, type Preset, type PresetName } from '../export/presets';
import { grainsSubject, PARTICLES, type Subject, surfaceSubject } from '../export/subjects';
import { type Evaluation, isOff, requireOutput } from '../nodes/evaluator';
import { isExport } from '../nodes/roles';
import type { SocketType, SocketValues } from '../nodes/sockets';
import { findNode, type Scene } from '../scene/document';

/** The job that an Export node describes. Its path is as typed, so it may be relative to the scene's folder. */
export function exportJobOf(scene: Scene, evaluation: Evaluation, nodeName: string): ExportJob {
  const node = findNode(scene, nodeName);
  const { params } = node;
  if (!isExport(node)) throw new SiltError(`Node ${JSON.stringify(nodeName)} is not an Export node.`);
  requireOutput(evaluation, nodeName);
  const wiredInto = <Type extends SocketType>(node: string, input: string): [string, SocketValues[Type]][] =>
    scene.wires
      .filter((wire) => wire.to === node && wire.input === input && !isOff(evaluation, wire.from))
      .map(({ from }) => [from, requireOutput(evaluation, from)?.value as SocketValues[Type]]);

  const subjects: Subject[] = [
    ...wiredInto<'grains'>(nodeName, 'grains').map((wired) => grainsSubject(...wired)),
    ...wiredInto<'surface'>(nodeName, 'surfaces').map((wired) => surfaceSubject(...wired)),
  ];
  for (const [solver, simulation] of wiredInto<'simulation'>(nodeName, 'simulation')) {
    if (params.particles) subjects.unshift(PARTICLES);
    if (params.cloth) subjects.push(...clothSubjects(simulation));
    if (params.colliders)
      subjects.push(...wiredInto<'collider'>(solver, 'colliders').map((wired) => colliderSubject(...wired)));
  }
  const preset = params.preset as PresetName;
  const attributes = ATTRIBUTE_NAMES.filter((name) => params[name]);
  const { meshesOnly }: Preset = PRESETS[preset];
  const readable = subjects.filter(({ kind }) => kind === 'mesh' || !meshesOnly);
  return { path: String(params.path), preset, attributes, subjects: readable };
}
