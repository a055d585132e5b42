import { MATERIAL, valuesOf } from '../../core/attributes/particles';
import type { Frame } from '../../core/bake/cache';
import { simulationOf, solverNameOf } from '../../core/jobs/simulation';
import { type Evaluation, Evaluator, isOff, requireOutput } from '../../core/nodes/evaluator';
import type { Scene } from '../../core/scene/document';
import { restVolumesOf } from '../../core/simulation/births';
import type { Simulation } from '../../core/simulation/plan';
import type { Session } from '../cli/session';
import { diskAssets } from '../disk/read';

export interface EvaluatedScene {
  simulation: Simulation;
  evaluation: Evaluation;
  warnings: string[];
}

/** Evaluates the Solver, the nodes in `others` and their inputs. A bypassed node in `others` is not an error. */
export async function evaluateQuietly(
  scene: Scene,
  others: string[],
  evaluator: Evaluator,
  signal: AbortSignal,
): Promise<EvaluatedScene> {
  const evaluation = await evaluator.evaluate(scene, { targets: [solverNameOf(scene), ...others], signal });
  const simulation = simulationOf(scene, evaluation);
  for (const name of others) if (!isOff(evaluation, name)) requireOutput(evaluation, name);
  return { simulation, evaluation, warnings: warningsOf(evaluation) };
}

/** Like `evaluateQuietly`, but prints the warnings. */
export async function evaluateScene(
  { terminal, signal }: Session,
  scene: Scene,
  others: string[] = [],
  evaluator = new Evaluator(diskAssets),
): Promise<EvaluatedScene> {
  const evaluated = await evaluateQuietly(scene, others, evaluator, signal);
  for (const warning of evaluated.warnings) terminal.warn(warning);
  return evaluated;
}

function warningsOf({ results }: Evaluation): string[] {
  return [...results].flatMap(([name, result]) =>
    result.state === 'done' ? result.warnings.map((warning) => `Node ${JSON.stringify(name)}: ${warning}`) : [],
  );
}

/** A frame's particle count and mass in kilograms, and how many particles were culled or crushed up to that frame. */
export function particleTotalsOf(
  { plan, culled }: Simulation,
  frame: Frame,
): { particles: number; mass: number; culled: number; crushed: number } {
  const masses = restVolumesOf(plan.emission).map((volume, k) => volume * plan.world.materials[k].values.density);
  const mass = valuesOf(frame, MATERIAL).reduce((sum, material) => sum + masses[material], 0);
  return { particles: frame.ids.length, mass, culled: culled + frame.culled, crushed: frame.crushed };
}
