import { keepsBake } from '../graph/params';
import { definitionOf } from '../nodes';
import { findSolver } from '../nodes/roles';
import type { Scene } from './document';
import { upstreamOf } from './wiring';

/** A string that differs between two scenes whenever evaluating them could give different results. */
export function evaluationFingerprint({ timeline, nodes, wires }: Scene): string {
  return JSON.stringify([timeline, nodes.map(({ position: _, ...node }) => node), wires]);
}

/**
 * A string that differs between two scenes whenever their bakes could. It is known at once, whereas the simulation's
 * key, which is exact, needs an evaluation.
 */
export function simulationFingerprint(scene: Scene): string {
  const solver = findSolver(scene);
  const names = [...(solver ? upstreamOf(scene, solver.name) : [])];
  const nodes = scene.nodes
    .filter(({ name }) => names.includes(name))
    .map(({ type, params, keys, bypassed }) => {
      const declared = definitionOf(type).params;
      return [type, Object.entries(params).filter(([name]) => !keepsBake(declared[name])), keys, bypassed];
    });
  const wires = scene.wires
    .filter(({ to }) => names.includes(to))
    .map(({ from, to, input }) => [names.indexOf(from), names.indexOf(to), input]);
  return JSON.stringify([scene.timeline.fps, scene.timeline.startFrame, nodes, wires]);
}
