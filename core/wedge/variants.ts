import { SiltError } from '../errors';
import type { ParamValue } from '../graph/params';
import { AXES } from '../graph/parse-value';
import { definitionOf } from '../nodes';
import { NODE_REGISTRY } from '../nodes/evaluator';
import { isWedge } from '../nodes/roles';
import { type Dimension, dimensionOf, groupsOf } from '../nodes/wedge/target';
import { findNode, type Scene, type SceneNode } from '../scene/document';
import { type Channel, overwriteParams, paramAt } from '../scene/keying';
import type { Vec3 } from '../vec3';
import { fileNameOf } from '../wording';

export interface Change extends Channel {
  value: ParamValue;
}

export interface Variant {
  /** From 0. */
  index: number;
  /** As in "frictionAngle 30, spacing 0.02". */
  label: string;
  /** One for each parameter. A vector is whole, even if only one component is swept. */
  changes: Change[];
  /** The scene with the changes made. It still has its Wedge nodes. */
  scene: Scene;
}

/** One value of one sweep. */
interface SweptValue extends Omit<Dimension, 'values'> {
  value: ParamValue;
}

/**
 * Every combination of the Wedge nodes' values, the last node's changing fastest, or none if no Wedge node is in use.
 * Throws a `SiltError` that names the Wedge node at fault.
 */
export function variantsOf(scene: Scene): Variant[] {
  const wedges = scene.nodes.filter((node) => isWedge(node) && !node.bypassed);
  const groups = groupsOf(wedges).map((group) => group.map((wedge) => namedDimension(scene, wedge)));
  if (groups.length === 0) return [];
  let combinations: SweptValue[][] = [[]];
  for (const group of groups) {
    const steps = group[0].values.map((_, step) =>
      group.map(({ values, ...target }) => ({ ...target, value: values[step] })),
    );
    combinations = combinations.flatMap((earlier) => steps.map((swept) => [...earlier, ...swept]));
  }
  return combinations.map((swept, index) => {
    const changes = changesOf(scene, swept);
    return { index, label: labelOf(scene, swept), changes, scene: applyChanges(scene, changes) };
  });
}

/** Sets a variant's values in a scene. Each parameter that it sets loses its keyframes. */
export function applyChanges(scene: Scene, changes: readonly Change[]): Scene {
  return changes.reduce((now, { node, param, value }) => overwriteParams(now, node, { [param]: value }), scene);
}

function namedDimension(scene: Scene, wedge: SceneNode): Dimension {
  try {
    return dimensionOf(wedge, scene, NODE_REGISTRY);
  } catch (error) {
    throw error instanceof SiltError ? new SiltError(`Node ${JSON.stringify(wedge.name)}: ${error.message}`) : error;
  }
}

function changesOf(scene: Scene, swept: SweptValue[]): Change[] {
  const changes = new Map<string, Change>();
  for (const { node, param, axis, value } of swept) {
    const key = JSON.stringify([node, param]);
    const before = changes.get(key)?.value ?? paramAt(findNode(scene, node), param, scene.timeline.startFrame);
    const whole = axis === undefined ? value : ((before as Vec3).map((old, at) => (at === axis ? value : old)) as Vec3);
    changes.set(key, { node, param, value: whole });
  }
  return [...changes.values()];
}

/** A node is named only where the parameter's name alone would not tell two sweeps apart. */
function labelOf(scene: Scene, swept: SweptValue[]): string {
  const phrases = swept.map(({ node, param, axis, value }) => {
    const isShared = swept.some((other) => other.param === param && other.node !== node);
    const isFile = definitionOf(findNode(scene, node).type).params[param].kind === 'asset';
    const shown = Array.isArray(value) ? `[${value.join(', ')}]` : isFile ? fileNameOf(String(value)) : value;
    return `${isShared ? `${node}.` : ''}${param}${axis === undefined ? '' : `.${AXES[axis]}`} ${shown}`;
  });
  return phrases.join(', ');
}
