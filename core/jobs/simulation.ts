import { SiltError } from '../errors';
import { type Evaluation, requireOutput } from '../nodes/evaluator';
import { findSolver } from '../nodes/roles';
import type { Scene } from '../scene/document';
import type { Simulation } from '../simulation/plan';

export function solverNameOf(scene: Scene): string {
  const solver = findSolver(scene);
  if (!solver) throw new SiltError('The scene has no Solver node.');
  return solver.name;
}

/** What the scene simulates, or a `SiltError` naming the node that stands in the way. */
export function simulationOf(scene: Scene, evaluation: Evaluation): Simulation {
  return requireOutput(evaluation, solverNameOf(scene))?.value as Simulation;
}
