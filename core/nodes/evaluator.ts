/** The generic evaluator, given Silt's nodes and sockets. */
import { GraphEvaluator } from '../graph/evaluator';
import { InvalidSetting, type NodeRegistry } from '../graph/node-type';
import { rangeProblem } from '../graph/params';
import type { GraphEvaluation, GraphNodeResult } from '../graph/results';
import type { Setup } from '../graph/setup';
import type { AssetReader } from '../storage/assets';
import { definitionOf } from '.';
import type { SceneSetting } from './definition';
import { findSolver, spacingOf } from './roles';
import { SOCKET_LABELS, type TypedValue } from './sockets';
import { solverNode } from './solver';

export { isOff, type Offers, requireOutput } from '../graph/results';

export type Evaluation = GraphEvaluation<TypedValue>;
export type NodeResult = GraphNodeResult<TypedValue>;

function settingsOf(setup: Setup): Record<SceneSetting, number | InvalidSetting> {
  const [solver, spacing] = [findSolver(setup), spacingOf(setup)];
  return {
    spacing: solver && rangeProblem(solverNode.params.spacing, spacing) ? new InvalidSetting(solver.name) : spacing,
  };
}

export const NODE_REGISTRY: NodeRegistry = {
  typeOf: ({ type }) => definitionOf(type),
  socketLabels: SOCKET_LABELS,
  settingsOf,
};

export class Evaluator extends GraphEvaluator<TypedValue> {
  constructor(assets: AssetReader) {
    super(NODE_REGISTRY, assets);
  }
}
