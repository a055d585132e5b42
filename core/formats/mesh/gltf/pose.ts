import type { Node, Primitive, Skin } from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { SiltError } from '../../../errors';

const instancesOf = (node: Node): InstancedMesh | null => node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');

export function instanceCount(node: Node): number {
  return instancesOf(node)?.listAttributes()[0]?.getCount() ?? 1;
}

/** The local-to-world matrix of each copy of a node's mesh. */
export function* instanceMatrices(node: Node): Generator<Matrix4> {
  const world = new Matrix4().fromArray(node.getWorldMatrix());
  for (let instance = 0; instance < instanceCount(node); instance++) {
    const value = (name: string, fallback: number[]): number[] =>
      instancesOf(node)?.getAttribute(name)?.getElement(instance, fallback) ?? fallback;
    const translation = new Vector3().fromArray(value('TRANSLATION', [0, 0, 0]));
    const rotation = new Quaternion().fromArray(value('ROTATION', [0, 0, 0, 1]));
    const scale = new Vector3().fromArray(value('SCALE', [1, 1, 1]));
    yield new Matrix4().compose(translation, rotation, scale).premultiply(world);
  }
}

/** Hands over each vertex after morphs and then the skin or the matrix. Returns whether that mirrored the mesh. */
export function posedVertices(
  node: Node,
  primitive: Primitive,
  matrix: Matrix4,
  take: (point: Vector3) => void,
): boolean {
  const position = primitive.getAttribute('POSITION');
  const weights = node.getWeights().length > 0 ? node.getWeights() : (node.getMesh()?.getWeights() ?? []);
  const morphs = primitive.listTargets().flatMap((target, i) => {
    const offsets = target.getAttribute('POSITION');
    return offsets && weights[i] ? [{ offsets, weight: weights[i] }] : [];
  });
  const skin = node.getSkin();
  const matrixAt = skin && primitive.getAttribute('JOINTS_0') ? skinning(skin, primitive) : (): Matrix4 => matrix;
  const point = new Vector3();
  const offset = new Vector3();
  const element = [0, 0, 0];
  for (let vertex = 0; position && vertex < position.getCount(); vertex++) {
    point.fromArray(position.getElement(vertex, element));
    for (const { offsets, weight } of morphs) {
      point.addScaledVector(offset.fromArray(offsets.getElement(vertex, element)), weight);
    }
    take(point.applyMatrix4(matrixAt(vertex)));
  }
  return matrixAt(0).determinant() < 0;
}

/** A skinned mesh follows its joints and ignores its own node's transform. */
function skinning(skin: Skin, primitive: Primitive): (vertex: number) => Matrix4 {
  const joints = skin.listJoints().map((joint, i) => {
    const matrix = new Matrix4().fromArray(joint.getWorldMatrix());
    const inverseBind = skin.getInverseBindMatrices()?.getElement(i, [] as number[]);
    return inverseBind ? matrix.multiply(new Matrix4().fromArray(inverseBind)) : matrix;
  });
  const influences = primitive.listSemantics().flatMap((semantic) => {
    const indices = semantic.startsWith('JOINTS_') && primitive.getAttribute(semantic);
    const weights = primitive.getAttribute(semantic.replace('JOINTS_', 'WEIGHTS_'));
    return indices && weights ? [{ indices, weights }] : [];
  });
  const blend = new Matrix4();
  return (vertex) => {
    blend.elements.fill(0);
    for (const { indices, weights } of influences) {
      const used = indices.getElement(vertex, [] as number[]);
      weights.getElement(vertex, [] as number[]).forEach((weight, slot) => {
        if (weight === 0) return;
        const joint = joints[used[slot]];
        if (!joint) throw new SiltError(`a vertex follows joint ${used[slot]}, but its skin has ${joints.length}`);
        for (let i = 0; i < 16; i++) blend.elements[i] += weight * joint.elements[i];
      });
    }
    // The last element is now the sum of the weights, by which applying the matrix divides.
    return blend.elements[15] === 0 ? joints[0] : blend;
  };
}
