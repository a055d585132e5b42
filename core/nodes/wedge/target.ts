/** Checks a Wedge node against the parameter that it names, and works out that parameter's values. */
import { SiltError } from '../../errors';
import { type NodeRegistry, paramsIn } from '../../graph/node-type';
import { kindProblem, type Param, type Params, type ParamValue, rangeProblem } from '../../graph/params';
import { AXES } from '../../graph/parse-value';
import { findNode, type SceneNode, type Setup } from '../../graph/setup';
import { fileNameOf } from '../../wording';
import { lengthOf, MAX_VARIANTS, type Sweep, valuesOf } from './sweep';

/** The parameter that one Wedge node varies, and the values that it takes. */
export interface Dimension {
  node: string;
  param: string;
  /** Set if the values are those of one component of a vector. */
  axis?: number;
  values: ParamValue[];
}

const sweepOf = ({ params }: SceneNode): Sweep => params as unknown as Sweep;

/** Those of a node's parameters that a Wedge node may name. One Wedge node cannot sweep another. */
export function sweepableParams(params: Params): [name: string, param: Param][] {
  if (Object.values(params).some((param) => param.kind === 'text' && param.namesNode)) return [];
  return Object.entries(params).filter(([, { kind }]) => kind !== 'output');
}

/** Throws a `SiltError` whose sentence is meant to follow the Wedge node's name. */
export function dimensionOf(wedge: SceneNode, scene: Setup, registry: NodeRegistry): Dimension {
  const sweep = sweepOf(wedge);
  for (const [name, own] of Object.entries(paramsIn(registry, wedge))) {
    const problem = own.appliesWhen?.(wedge.params) !== false && rangeProblem(own, wedge.params[name]);
    if (problem) throw new SiltError(`${name} ${problem}.`);
  }
  const { target, name, param } = targetOf(sweep, scene, registry);
  const axisOf = ({ component }: Sweep): number => (param.kind === 'vector' ? AXES.indexOf(component) : -1);
  const axis = axisOf(sweep);
  const wedges = scene.nodes.filter(({ type, bypassed }) => type === wedge.type && !bypassed);
  const onSameNode = wedges.filter((other) => other !== wedge && String(other.params.node) === target.name);

  const duplicate = onSameNode.find((other) => {
    const otherAxis = axisOf(sweepOf(other));
    return other.params.parameter === name && (axis < 0 || otherAxis < 0 || axis === otherAxis);
  });
  if (duplicate) throw new SiltError(`${JSON.stringify(duplicate.name)} sweeps ${name} of the same node.`);
  // Another sweep of the node may be what makes the parameter apply, as a sweep of a material's model can.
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

function targetOf(
  sweep: Sweep,
  scene: Setup,
  registry: NodeRegistry,
): { target: SceneNode; name: string; param: Param } {
  if (sweep.node === '') throw new SiltError('No node is chosen to vary.');
  const target = findNode(scene, String(sweep.node));
  const quoted = JSON.stringify(target.name);
  if (target.bypassed) throw new SiltError(`${quoted} is bypassed, so every variant would be the same.`);
  const choices = sweepableParams(paramsIn(registry, target));
  if (choices.length === 0) throw new SiltError(`${quoted} has no parameter that can be swept.`);
  if (sweep.parameter === '') throw new SiltError(`No parameter of ${quoted} is chosen to vary.`);
  const chosen = choices.find(([name]) => name === sweep.parameter);
  if (chosen) return { target, name: chosen[0], param: chosen[1] };
  const names = choices.map(([name]) => name).join(', ');
  throw new SiltError(`${quoted} has no parameter ${JSON.stringify(sweep.parameter)} to sweep (it has ${names}).`);
}

/** Expands one number into a vector, and resolves a relative path from the folder of the file that it replaces. */
function completed(value: ParamValue, { kind }: Param, present: ParamValue): ParamValue {
  if (kind === 'vector' && typeof value === 'number') return [value, value, value];
  if (kind !== 'asset' || /^([a-z]:)?[/\\]/i.test(String(value))) return value;
  if (present === '') throw new SiltError('The files in its list are looked for beside one that is not yet chosen.');
  return String(present).slice(0, -fileNameOf(String(present)).length) + value;
}

/** The Wedge nodes that vary together form one group. Each of the others is a group of its own. */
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
    throw new SiltError(`It needs as many values as ${other}, to vary together with it, but has ${count(wedge)}.`);
  }
  const total = groups.reduce((product, [first]) => product * Math.max(count(first), 1), 1);
  if (total > MAX_VARIANTS) {
    throw new SiltError(`The sweeps make ${total.toLocaleString('en-US')} variants, and the limit is ${MAX_VARIANTS}.`);
  }
}

/** What keeps a Wedge node from sweeping, if anything. */
export function wedgeProblem(wedge: SceneNode, scene: Setup, registry: NodeRegistry): string | undefined {
  try {
    dimensionOf(wedge, scene, registry);
    return undefined;
  } catch (error) {
    if (error instanceof SiltError) return error.message;
    throw error;
  }
}
