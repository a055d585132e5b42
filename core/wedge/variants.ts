import { SiltError } from '../errors';
import type { ParamValue } from '../graph/params';
import { AXES } from '../graph/typed';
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
  /** With the changes made. Its Wedge nodes are still there. */
  scene: Scene;
}

/** One value of one sweep. */
interface Pick extends Omit<Dimension, 'values'> {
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
  let combinations: Pick[][] = [[]];
  for (const group of groups) {
    const steps = group[0].values.map((_, step) =>
      group.map(({ values, ...aim }) => ({ ...aim, value: values[step] })),
    );
    combinations = combinations.flatMap((earlier) => steps.map((picks) => [...earlier, ...picks]));
  }
  return combinations.map((picks, index) => {
    const changes = changesOf(scene, picks);
    return { index, label: labelOf(scene, picks), changes, scene: applyChanges(scene, changes) };
  });
}

/** Adopts a variant. A parameter that it sets loses its keyframes. */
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

function changesOf(scene: Scene, picks: Pick[]): Change[] {
  const changes = new Map<string, Change>();
  for (const { node, param, axis, value } of picks) {
    const key = JSON.stringify([node, param]);
    const before = changes.get(key)?.value ?? paramAt(findNode(scene, node), param, scene.timeline.startFrame);
    const whole = axis === undefined ? value : ((before as Vec3).map((old, at) => (at === axis ? value : old)) as Vec3);
    changes.set(key, { node, param, value: whole });
  }
  return [...changes.values()];
}

/** A node is named only where the parameter's name alone would not tell two sweeps apart. */
function labelOf(scene: Scene, picks: Pick[]): string {
  const phrases = picks.map(({ node, param, axis, value }) => {
    const isShared = picks.some((other) => other.param === param && other.node !== node);
    const isFile = definitionOf(findNode(scene, node).type).params[param].kind === 'asset';
    const shown = Array.isArray(value) ? `[${value.join(', ')}]` : isFile ? fileNameOf(String(value)) : value;
    return `${isShared ? `${node}.` : ''}${param}${axis === undefined ? '' : `.${AXES[axis]}`} ${shown}`;
  });
  return phrases.join(', ');
}
