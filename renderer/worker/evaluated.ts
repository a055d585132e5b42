import { BakeCache } from '../../core/bake/cache';
import type { KeptBake } from '../../core/bake/kept';
import { messageOf } from '../../core/errors';
import type { Host } from '../../core/host/contract';
import { simulationOf } from '../../core/jobs/simulation';
import { type Evaluation, Evaluator } from '../../core/nodes/evaluator';
import { findSolver } from '../../core/nodes/roles';
import type { TypedValue } from '../../core/nodes/sockets';
import { frameCountOf, type Scene } from '../../core/scene/document';
import { estimateBake } from '../../core/simulation/estimate';
import type { NodeReport, SceneReport } from './messages';

export interface Evaluated {
  scene: Scene;
  evaluation: Evaluation;
  cache: BakeCache | null;
  problem?: string;
  /** For a take: the frames to show in place of the cache's. */
  kept?: KeptBake | null;
}

export function outputOf({ evaluation }: Evaluated, name: string | null): TypedValue | null {
  const result = name === null ? undefined : evaluation.results.get(name);
  return result?.state === 'done' ? result.output : null;
}

/** What is wired into the Solver, in order, with the node that it comes from. */
export function solverInputsOf(evaluated: Evaluated): (TypedValue & { owner: string })[] {
  const { wires } = evaluated.scene;
  const solver = findSolver(evaluated.scene)?.name;
  return wires.flatMap(({ from, to }) => {
    const output = to === solver && outputOf(evaluated, from);
    return output ? { ...output, owner: from } : [];
  });
}

/** Evaluates a scene that keeps changing. Each new evaluation aborts the one before. */
export class SceneEvaluator {
  private readonly evaluator: Evaluator;
  private evaluating?: AbortController;

  constructor(private readonly host: Host) {
    this.evaluator = new Evaluator(host.assets);
  }

  /** Gives what `finish` makes of the evaluation, or null if a newer scene arrived meanwhile. */
  async evaluate<Result>(scene: Scene, finish: (evaluated: Evaluated) => Promise<Result>): Promise<Result | null> {
    this.evaluating?.abort();
    this.evaluating = new AbortController();
    const { signal } = this.evaluating;
    try {
      const evaluated: Evaluated = { scene, evaluation: await this.evaluator.evaluate(scene, { signal }), cache: null };
      try {
        evaluated.cache = new BakeCache(this.host.cache, simulationOf(scene, evaluated.evaluation));
      } catch (error) {
        evaluated.problem = messageOf(error);
      }
      const result = await finish(evaluated);
      return signal.aborted ? null : result;
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    }
  }
}

/** A scene whose cache cannot be listed comes back with that as its problem. */
export async function withReport(evaluated: Evaluated): Promise<[Evaluated, SceneReport]> {
  const { scene, evaluation, cache, problem } = evaluated;
  const nodes = reportsOf(evaluation);
  if (!cache) return [evaluated, { nodes, key: null, cached: [], problem }];
  try {
    const [{ simulation }, count] = [cache, frameCountOf(scene.timeline)];
    const cached = await cache.cachedIndices(count);
    return [evaluated, { nodes, key: simulation.key, cached, needs: estimateBake(simulation, count) }];
  } catch (error) {
    return withReport({ ...evaluated, cache: null, problem: messageOf(error) });
  }
}

function reportsOf({ results }: Evaluation): Map<string, NodeReport> {
  return new Map(
    [...results].map(([name, result]) => [
      name,
      result.state === 'done'
        ? { state: 'done', summary: result.summary, warnings: result.warnings, offers: result.offers }
        : result,
    ]),
  );
}
