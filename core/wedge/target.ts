/** Holds a Wedge node against the parameter that it names. */

import { SiltError } from '../errors';
import { kindProblem, type Param, type ParamValue, rangeProblem } from '../graph/params';
import { AXES } from '../graph/typed';
import { paramsOf } from '../nodes';
import { wedgeNode } from '../nodes/wedge';
import { findNode, type Scene, type SceneNode } from '../scene/document';
import { fileNameOf } from '../wording';
import { lengthOf, MAX_VARIANTS, type Sweep, valuesOf } from './sweep';

/** One Wedge node's part in the variants. */
export interface Dimension {
  node: string;
  param: string;
  /** Set if the values are those of one component of a vector. */
  axis?: number;
  values: ParamValue[];
}

const sweepOf = ({ params }: SceneNode): Sweep => params as unknown as Sweep;

export const activeWedges = (scene: Scene): SceneNode[] =>
  scene.nodes.filter(({ type, bypassed }) => type === wedgeNode.type && !bypassed);

/** The parameters of a node that a Wedge node may name. */
export function sweepableParams(node: SceneNode): [name: string, param: Param][] {
  if (node.type === wedgeNode.type) return [];
  return Object.entries(paramsOf(node)).filter(([, { kind }]) => kind !== 'output');
}

/** Throws a sentence for the Wedge node's name to precede. */
export function dimensionOf(scene: Scene, wedge: SceneNode): Dimension {
  const sweep = sweepOf(wedge);
  for (const [name, own] of Object.entries(wedgeNode.params)) {
    const problem = own.appliesWhen?.(wedge.params) !== false && rangeProblem(own, wedge.params[name]);
    if (problem) throw new SiltError(`${name} ${problem}.`);
  }
  const { target, name, param } = targetOf(scene, sweep);
  const axisOf = ({ component }: Sweep): number => (param.kind === 'vector' ? AXES.indexOf(component) : -1);
  const axis = axisOf(sweep);
  const wedges = activeWedges(scene);
  const onSameNode = wedges.filter((other) => other !== wedge && String(other.params.node) === target.name);

  const rival = onSameNode.find((other) => {
    const otherAxis = axisOf(sweepOf(other));
    return other.params.parameter === name && (axis < 0 || otherAxis < 0 || axis === otherAxis);
  });
  if (rival) throw new SiltError(`${JSON.stringify(rival.name)} sweeps ${name} of the same node.`);
  // Another sweep of the node may be what brings the parameter into play.
  if (onSameNode.length === 0 && param.appliesWhen?.(target.params) === false) {
    throw new SiltError(`${name} has no effect as ${JSON.stringify(target.name)} is now set.`);
  }
  checkCounts(wedges, wedge);

  const declared = axis < 0 ? param : ({ ...param, kind: 'number' } as Param);
  const values = valuesOf(sweep, declared).map((given) => {
    const value = completed(given, declared, target.params[name]);
    const problem = kindProblem(declared, value) ?? rangeProblem(declared, value);
    if (problem) throw new SiltError(`${name} of ${JSON.stringify(target.name)} ${problem}.`);
    return value;
  });
  return { node: target.name, param: name, values, ...(axis >= 0 && { axis }) };
}

function targetOf(scene: Scene, sweep: Sweep): { target: SceneNode; name: string; param: Param } {
  if (sweep.node === '') throw new SiltError('No node is chosen to vary.');
  const target = findNode(scene, String(sweep.node));
  const quoted = JSON.stringify(target.name);
  if (target.bypassed) throw new SiltError(`${quoted} is bypassed, so every variant would be the same.`);
  const choices = sweepableParams(target);
  if (choices.length === 0) throw new SiltError(`${quoted} has no parameter that can be swept.`);
  if (sweep.parameter === '') throw new SiltError(`No parameter of ${quoted} is chosen to vary.`);
  const chosen = choices.find(([name]) => name === sweep.parameter);
  if (chosen) return { target, name: chosen[0], param: chosen[1] };
  const names = choices.map(([name]) => name).join(', ');
  throw new SiltError(`${quoted} has no parameter ${JSON.stringify(sweep.parameter)} to sweep (it has ${names}).`);
}

/** A range's number stands for a whole vector, and a file's name starts at the folder of the file that it replaces. */
function completed(value: ParamValue, { kind }: Param, present: ParamValue): ParamValue {
  if (kind === 'vector' && typeof value === 'number') return [value, value, value];
  if (kind !== 'asset' || /^([a-z]:)?[/\\]/i.test(String(value))) return value;
  if (present === '') throw new SiltError('The files in its list are looked for beside one that is not yet chosen.');
  return String(present).slice(0, -fileNameOf(String(present)).length) + value;
}

/** The Wedge nodes that are in step form one group, and each other one a group of its own. */
export function groupsOf(wedges: SceneNode[]): SceneNode[][] {
  const inStep = wedges.filter(({ params }) => params.together);
  return wedges.flatMap((wedge) => (!wedge.params.together ? [[wedge]] : wedge === inStep[0] ? [inStep] : []));
}

function checkCounts(wedges: SceneNode[], wedge: SceneNode): void {
  const count = (node: SceneNode): number => lengthOf(sweepOf(node));
  const groups = groupsOf(wedges);
  const [leader] = groups.find((group) => group.includes(wedge)) ?? [wedge];
  if (count(leader) !== count(wedge)) {
    const other = `${JSON.stringify(leader.name)}, which has ${count(leader)}`;
    throw new SiltError(`It needs as many values as ${other}, to be in step with it, but has ${count(wedge)}.`);
  }
  const total = groups.reduce((product, [first]) => product * Math.max(count(first), 1), 1);
  if (total > MAX_VARIANTS) {
    throw new SiltError(`The sweeps make ${total.toLocaleString('en-US')} variants, and the limit is ${MAX_VARIANTS}.`);
  }
}

/** What keeps a Wedge node from sweeping, if anything. */
export function wedgeProblem(scene: Scene, wedge: SceneNode): string | undefined {
  try {
    dimensionOf(scene, wedge);
    return undefined;
  } catch (error) {
    if (error instanceof SiltError) return error.message;
    throw error;
  }
}
