import { type Evaluation, Evaluator, requireOutput } from '../../core/graph/evaluator';
import type { Scene } from '../../core/scene/document';
import type { Simulation } from '../../core/simulation/plan';
import { simulationOf, solverNameOf } from '../../core/simulation/prepare';
import type { Session } from '../cli/session';
import { diskAssets } from '../disk/read';

export interface EvaluatedScene {
  simulation: Simulation;
  particles: number;
  /** In kilograms. */
  mass: number;
  warnings: string[];
}

/** Evaluates the Solver, the nodes named in `others` and what they need, and prints their warnings. */
export async function evaluateScene(session: Session, scene: Scene, others: string[] = []): Promise<EvaluatedScene> {
  const targets = [solverNameOf(scene), ...others];
  const evaluation = await new Evaluator(diskAssets).evaluate(scene, { targets, signal: session.signal });
  const simulation = simulationOf(scene, evaluation);
  for (const name of others) requireOutput(evaluation, name);
  const warnings = warningsOf(evaluation);
  for (const warning of warnings) session.terminal.say(`Warning: ${warning}`);
  return { simulation, particles: simulation.radii.length, mass: massOf(simulation), warnings };
}

function warningsOf({ results }: Evaluation): string[] {
  return [...results].flatMap(([name, result]) =>
    result.state === 'done' ? result.warnings.map((warning) => `Node ${JSON.stringify(name)}: ${warning}`) : [],
  );
}

function massOf({ plan: { world } }: Simulation): number {
  const { restVolumes, materials } = world.particles;
  return restVolumes.reduce((sum, volume, id) => sum + volume * world.materials[materials[id]].values.density, 0);
}
