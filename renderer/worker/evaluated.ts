import { BakeCache } from '../../core/bake/cache';
import { messageOf } from '../../core/errors';
import { type Evaluation, Evaluator } from '../../core/graph/evaluator';
import type { TypedValue } from '../../core/graph/sockets';
import type { Host } from '../../core/host/contract';
import { findSolver, frameCountOf, type Scene } from '../../core/scene/document';
import { needsOf } from '../../core/simulation/needs';
import { simulationOf } from '../../core/simulation/prepare';
import type { NodeReport, SceneReport } from './messages';

export interface Evaluated {
  scene: Scene;
  evaluation: Evaluation;
  cache: BakeCache | null;
  problem?: string;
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

/** Holds the latest evaluation of a scene that keeps changing. */
export class Follower {
  current?: Evaluated;
  private readonly evaluator: Evaluator;
  private evaluating?: AbortController;

  constructor(private readonly host: Host) {
    this.evaluator = new Evaluator(host.assets);
  }

  /** Null if a newer scene arrived meanwhile. */
  async follow(scene: Scene): Promise<SceneReport | null> {
    this.evaluating?.abort();
    this.evaluating = new AbortController();
    const { signal } = this.evaluating;
    try {
      const evaluation = await this.evaluator.evaluate(scene, { signal });
      const evaluated: Evaluated = { scene, evaluation, cache: null };
      const report: SceneReport = { nodes: reportsOf(evaluation), key: null, cached: [] };
      try {
        const simulation = simulationOf(scene, evaluation);
        const cache = new BakeCache(this.host.cache, simulation);
        report.cached = await cache.cachedIndices(frameCountOf(scene.timeline));
        report.needs = needsOf(simulation, frameCountOf(scene.timeline));
        report.key = simulation.key;
        evaluated.cache = cache;
      } catch (error) {
        evaluated.problem = messageOf(error);
      }
      signal.throwIfAborted();
      this.current = evaluated;
      return { ...report, problem: evaluated.problem };
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    }
  }
}

function reportsOf({ results }: Evaluation): Map<string, NodeReport> {
  return new Map(
    [...results].map(([name, result]) => [
      name,
      result.state === 'done' ? { state: 'done', summary: result.summary, warnings: result.warnings } : result,
    ]),
  );
}
