import { isMoving, matrixAt, meshAt, type Shape } from '../../core/geometry/shape';
import type { Evaluation } from '../../core/graph/evaluator';
import type { TypedValue } from '../../core/graph/sockets';
import type { Scene } from '../../core/scene/document';
import { upstreamOf } from '../../core/scene/wiring';
import type { Picture, Prop } from './messages';

interface Staged {
  shape: Shape;
  look: Prop['look'];
}

export interface Stage extends Pick<Picture, 'groundHeight' | 'points'> {
  isMoving: boolean;
  propsAt(time: number): Prop[];
}

function stagedFor(output: TypedValue): Staged | undefined {
  if (output.type === 'collider' && output.value.shape) {
    const { shape, isContainer, parts } = output.value;
    // Whatever may have material inside it is see-through.
    return { shape, look: !isContainer && parts.every(({ primitive }) => primitive) ? 'solid' : 'glass' };
  }
  if (output.type === 'force' && output.value.region) return { shape: output.value.region, look: 'guide' };
  if (output.type === 'emitter' && output.value.kind === 'particles' && output.value.source.period < Infinity) {
    return { shape: output.value.shape, look: 'guide' };
  }
  return undefined;
}

/** What surrounds the particles: whatever is wired into the Solver, and the output of the selected node. */
export function stageOf(scene: Scene, { results }: Evaluation, selected: string | null): Stage {
  const outputOf = (name: string | null): TypedValue | null => {
    const result = name === null ? undefined : results.get(name);
    return result?.state === 'done' ? result.output : null;
  };
  const solver = scene.nodes.find(({ type }) => type === 'solver')?.name;
  const inputs = scene.wires.filter(({ to }) => to === solver).flatMap(({ from }) => outputOf(from) ?? []);
  const staged = inputs.flatMap((output) => stagedFor(output) ?? []);
  const grounds = inputs.flatMap(({ type, value }) => (type === 'collider' && !value.shape ? value.parts : []));

  const chosen = outputOf(selected);
  // A mesh in the simulation must not hide what is made from it. Any other reads best solid.
  const isUsed = solver !== undefined && selected !== null && upstreamOf(scene, solver).has(selected);
  if (chosen?.type === 'mesh') staged.push({ shape: chosen.value, look: isUsed ? 'selected' : 'loose' });
  const loose = (chosen?.type === 'points' || chosen?.type === 'matter') && chosen.value;
  const isSimulated = inputs.some(
    ({ type, value }) =>
      loose && type === 'emitter' && value.kind === 'particles' && value.positions === loose.positions,
  );
  return {
    groundHeight: grounds.length > 0 ? Math.max(...grounds.map(({ pose }) => matrixAt(pose, 0).elements[13])) : null,
    points: loose && !isSimulated ? { positions: loose.positions, spacing: loose.spacing } : null,
    isMoving: staged.some(({ shape }) => isMoving(shape)),
    propsAt: (time) =>
      staged.map(({ shape, look }) => ({ look, mesh: isMoving(shape) ? meshAt(shape.parts, time) : shape.mesh })),
  };
}
