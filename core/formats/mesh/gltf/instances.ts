import type { Node } from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { joinPieces, type Piece, positionsAt } from '../../../geometry/pieces';
import { following } from '../motion';

const instancesOf = (node: Node): InstancedMesh | null => node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');

export function instanceCount(node: Node): number {
  return instancesOf(node)?.listAttributes()[0]?.getCount() ?? 1;
}

/** The piece with all the copies that its node asks for, which move with it. */
export function withInstances(node: Node, piece: Piece): Piece {
  const instances = instancesOf(node);
  if (!instances) return piece;
  const matrixOf = (instance: number): number[] => {
    const value = (name: string, fallback: number[]): number[] =>
      instances.getAttribute(name)?.getElement(instance, fallback) ?? fallback;
    const translation = new Vector3().fromArray(value('TRANSLATION', [0, 0, 0]));
    const rotation = new Quaternion().fromArray(value('ROTATION', [0, 0, 0, 1]));
    return new Matrix4().compose(translation, rotation, new Vector3().fromArray(value('SCALE', [1, 1, 1]))).toArray();
  };
  const copies = Array.from({ length: instanceCount(node) }, (_, instance) => ({
    ...piece,
    pose: { at: () => matrixOf(instance), moving: false },
  }));
  const positions = following([piece.positions], (time) => positionsAt(copies, time));
  return { ...joinPieces(copies, 0, positions), pose: piece.pose };
}
