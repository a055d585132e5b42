import { isLook } from '../../core/graph/params';
import { definitionOf } from '../../core/nodes';
import { findSolver } from '../../core/nodes/roles';
import type { Scene } from '../../core/scene/document';
import { upstreamOf } from '../../core/scene/wiring';

/** Differs between two scenes whenever their evaluations could. */
export function evaluatedPart({ timeline, nodes, wires }: Scene): string {
  return JSON.stringify([timeline, nodes.map(({ position: _, ...node }) => node), wires]);
}

/** Differs between two scenes whenever their bakes could. The worker's key has the last word, but comes later. */
export function simulatedPart(scene: Scene): string {
  const solver = findSolver(scene);
  const names = [...(solver ? upstreamOf(scene, solver.name) : [])];
  const nodes = scene.nodes
    .filter(({ name }) => names.includes(name))
    .map(({ type, params, keys, bypassed }) => {
      const declared = definitionOf(type).params;
      return [type, Object.entries(params).filter(([name]) => !isLook(declared[name])), keys, bypassed];
    });
  const wires = scene.wires
    .filter(({ to }) => names.includes(to))
    .map(({ from, to, input }) => [names.indexOf(from), names.indexOf(to), input]);
  return JSON.stringify([scene.timeline.fps, scene.timeline.startFrame, nodes, wires]);
}
