/** The part that a node plays in a scene, for code that must treat some nodes specially without naming their types. */
import type { SceneNode, Setup } from '../graph/setup';
import { definitionOf } from '.';
import { activeSolver } from './active-solver';
import { solverNode } from './solver';
import { wedgeNode } from './wedge';

const outputOf = ({ type }: SceneNode): string | null => definitionOf(type).output;

export const isSolver = (node: SceneNode): boolean => outputOf(node) === 'simulation';

/** It puts particles or cloth into the simulation. */
export const isEmitter = (node: SceneNode): boolean => outputOf(node) === 'emitter';

/** It writes a file. */
export const isExport = ({ type }: SceneNode): boolean =>
  Object.values(definitionOf(type).params).some(({ kind }) => kind === 'output');

/** It varies a parameter of another node. */
export const isWedge = ({ type }: SceneNode): boolean => type === wedgeNode.type;

/** It makes geometry from the simulation's frames, as Surface does. */
export function isPostProcess({ type }: SceneNode): boolean {
  const { inputs, output } = definitionOf(type);
  return output !== null && Object.values(inputs).some((input) => input.type === 'simulation');
}

export const findSolver = ({ nodes }: Setup): SceneNode | undefined => activeSolver(nodes.filter(isSolver));

/** The distance between particles, which the Solver sets for the whole scene. It may be out of range. */
export const spacingOf = (setup: Setup): number =>
  (findSolver(setup)?.params.spacing ?? solverNode.params.spacing.default) as number;
