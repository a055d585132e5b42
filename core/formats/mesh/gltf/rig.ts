import type { Node, Primitive, Skin } from '@gltf-transform/core';
import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Animated } from '../../../../kernels/world';
import { OBJECT_NAME } from '../../../attributes/mesh';
import { selectValues } from '../../../attributes/table';
import { SiltError } from '../../../errors';
import type { Piece } from '../../../geometry/pieces';
import { type Joint, type Morph, morphed, skinned } from '../deform';
import { type LayerReader, withName } from '../layers';
import { deformerCounter } from '../limits';
import { memoized } from '../memo';
import { chained, fixed, following } from '../motion';
import { placedPiece, skinnedPiece } from '../rigged-piece';
import { floatsOf } from './accessors';
import type { GltfChannels } from './channels';
import { withInstances } from './instances';
import { attributeOf, buildPrimitive, influencesOf } from './primitive';

/** A document's nodes, morphs and skins under one animation. */
export class GltfRig {
  private readonly countDeformers = deformerCounter();
  private readonly built = memoized((primitive: Primitive) => buildPrimitive(primitive, this.layers));
  private readonly influences = memoized(influencesOf);

  private readonly world = memoized((node: Node): Animated<Matrix4> => {
    const translation = this.channels(node, 'translation', node.getTranslation());
    const rotation = this.channels(node, 'rotation', node.getRotation());
    const scale = this.channels(node, 'scale', node.getScale());
    const local = following([translation, rotation, scale], (time) =>
      new Matrix4().compose(
        new Vector3().fromArray(translation.at(time)),
        new Quaternion().fromArray(rotation.at(time)).normalize(),
        new Vector3().fromArray(scale.at(time)),
      ),
    );
    const parent = node.getParentNode();
    return parent ? chained(this.world(parent), local) : local;
  });

  private readonly jointMatrices = memoized((skin: Skin): Animated<Matrix4>[] => {
    const accessor = skin.getInverseBindMatrices();
    const inverseBinds = accessor && floatsOf(accessor, 'bind matrices', 16);
    return skin.listJoints().map((joint, i) => {
      if (!inverseBinds) return this.world(joint);
      if (inverseBinds.length <= 16 * i) throw new SiltError('a skin has fewer bind matrices than joints');
      return chained(this.world(joint), fixed(new Matrix4().fromArray(inverseBinds, 16 * i)));
    });
  });

  constructor(
    private readonly channels: GltfChannels,
    private readonly layers: LayerReader,
  ) {}

  pieceOf(node: Node, primitive: Primitive): Piece {
    const local = morphed(attributeOf(primitive, 'POSITION', [3]), this.morphsOf(node, primitive));
    const joints = this.jointsOf(node, primitive);
    const { mesh, kept } = this.built(primitive);
    const named = withName(mesh, OBJECT_NAME, node.getName());
    const select = (all: Animated<Float32Array>): Animated<Float32Array> =>
      kept ? following([all], (time) => selectValues(all.at(time), 3, kept)) : all;
    // A skinned mesh follows its joints and ignores its own node.
    const piece =
      joints.length > 0
        ? skinnedPiece(named, select(skinned(local, joints, joints[0].matrix)), joints)
        : placedPiece(named, select(local), this.world(node));
    return withInstances(node, piece);
  }

  private morphsOf(node: Node, primitive: Primitive): Morph[] {
    const targets = primitive.listTargets();
    this.countDeformers(targets.length);
    const given = node.getWeights().length > 0 ? node.getWeights() : (node.getMesh()?.getWeights() ?? []);
    const rest = targets.map((_, i) => given[i] ?? 0);
    const weights = this.channels(node, 'weights', rest);
    return targets.map((target, i) => ({
      offsets: attributeOf(primitive, 'POSITION', [3], target),
      weight: following([weights], (time) => weights.at(time)[i]),
    }));
  }

  private jointsOf(node: Node, primitive: Primitive): Joint[] {
    const skin = node.getSkin();
    if (!skin) return [];
    const matrices = this.jointMatrices(skin);
    this.countDeformers(this.influences(primitive).size);
    return Array.from(this.influences(primitive), ([joint, influence]) => {
      if (!matrices[joint]) throw new SiltError(`a vertex follows joint ${joint}, but its skin has ${matrices.length}`);
      return { ...influence, matrix: matrices[joint] };
    });
  }
}
