import { SiltError } from '../errors';
import { definitionOf, paramsOf } from '../nodes';
import type { Scene, SceneNode, Setup, Take } from './document';

export const MAX_TAKES = 100;

export function addTake(scene: Scene, id: string): Scene {
  const { timeline, nodes, wires, takes = [] } = scene;
  if (takes.length >= MAX_TAKES) throw new SiltError(`A scene can keep at most ${MAX_TAKES} takes.`);
  let number = takes.length + 1;
  while (takes.some(({ name }) => name === `Take ${number}`)) number++;
  return { ...scene, takes: [...takes, { id, name: `Take ${number}`, timeline, nodes, wires }] };
}

export function renameTake(scene: Scene, id: string, name: string): Scene {
  if (name.trim() === '') throw new SiltError('A take needs a name.');
  return { ...scene, takes: scene.takes?.map((take) => (take.id === id ? { ...take, name } : take)) };
}

export function removeTake(scene: Scene, id: string): Scene {
  return { ...scene, takes: scene.takes?.filter((take) => take.id !== id) };
}

export function restoreTake(scene: Scene, { timeline, nodes, wires }: Take): Scene {
  return { ...scene, timeline, nodes, wires };
}

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/** A short phrase for each way in which `setup` differs from `base`. */
export function differences(setup: Setup, base: Setup): string[] {
  const twinIn = ({ nodes }: Setup, { name, type }: SceneNode): SceneNode | undefined =>
    nodes.find((node) => node.name === name && node.type === type);
  const phrases = setup.nodes.flatMap((node) => {
    const twin = twinIn(base, node);
    return twin ? nodeDifferences(node, twin) : `with ${node.name}`;
  });
  phrases.push(...base.nodes.filter((node) => !twinIn(setup, node)).map(({ name }) => `without ${name}`));
  if (setup.timeline.fps !== base.timeline.fps) phrases.push(`${setup.timeline.fps} fps`);
  return phrases.length === 0 && differ(setup.wires, base.wires) ? ['other wires'] : phrases;
}

function nodeDifferences(node: SceneNode, twin: SceneNode): string[] {
  if (node.bypassed !== twin.bypassed) return [`${node.bypassed ? 'without' : 'with'} ${node.name}`];
  const { presets, variants } = definitionOf(node.type);
  const [own, other] = [node, twin].map((one) =>
    presets?.find(({ values }) => !one.keys && !differ({ ...one.params, ...values }, one.params)),
  );
  const isOtherVariant = variants && node.params[variants.selector] !== twin.params[variants.selector];
  if (own && (other ? own !== other : isOtherVariant)) return [`${node.name}: ${own.label}`];
  return Object.entries(paramsOf(node)).flatMap(([name, param]) => {
    if (param.appliesWhen?.(node.params) === false) return [];
    const subject = `${node.name}: ${param.label}`;
    if (differ(node.keys?.[name], twin.keys?.[name])) return `${subject} keyed differently`;
    const value = node.params[name];
    if (!differ(value, twin.params[name])) return [];
    const shown = param.kind === 'choice' ? param.options[String(value)] : [value].flat().join(', ');
    return `${subject} ${shown} ${('unit' in param && param.unit) || ''}`.trim();
  });
}
