import type { NodeRegistry } from '../graph/node-type';
import type { SceneNode, Setup } from '../graph/setup';

/** Of a scene's Solvers, the one that is baked: the first that is not bypassed, or else the first. */
export const activeSolver = (solvers: SceneNode[]): SceneNode | undefined =>
  solvers.find(({ bypassed }) => !bypassed) ?? solvers[0];

export function checkIsOnlySolver(node: SceneNode, { nodes }: Setup, registry: NodeRegistry): string | undefined {
  const solvers = nodes.filter((other) => registry.typeOf(other).output === 'simulation');
  return activeSolver(solvers) === node ? undefined : 'A scene has one Solver, and this is a second.';
}
