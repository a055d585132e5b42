import { Euler, type EulerOrder, MathUtils, Matrix4, Vector3 } from 'three';
import type { Animated } from '../../../../kernels/world';
import { SiltError } from '../../../errors';
import { MAX_NODE_DEPTH } from '../limits';
import { memoized } from '../memo';
import { fixed, following } from '../motion';
import { type FbxObject, numberOf, numbersOf } from './document';
import type { FbxChannels } from './take';

/** FBX names the axis that turns first, and three.js the one that turns last. */
const ROTATION_ORDERS: EulerOrder[] = ['ZYX', 'YZX', 'XZY', 'ZXY', 'YXZ', 'XYZ'];
/** A parent's scale may stretch its child along the child's own axes, along the parent's, or not at all. */
const [SCALE_OWN_AXES, SCALE_PARENT_AXES] = [0, 1];

const ZERO = [0, 0, 0];
const ONE = [1, 1, 1];

/** A model in the world. Its scale is kept apart, since each child may take it in its own way. */
interface Placement {
  unscaled: Matrix4;
  scale: Vector3;
  /** The part of `scale` that came from above. */
  inherited: Vector3;
}

const ROOT: Animated<Placement> = fixed({
  unscaled: new Matrix4(),
  scale: new Vector3(...ONE),
  inherited: new Vector3(...ONE),
});

/** Gives the matrix from a model's space to the world. */
export function worldMatrices(channels: FbxChannels): (model: FbxObject) => Animated<Matrix4> {
  const placementOf = memoized((model: FbxObject): Animated<Placement> => {
    const parent = parentOf(model);
    return placed(model, parent ? placementOf(parent) : ROOT, channels);
  });
  return memoized((model) => {
    let depth = 0;
    for (let above = parentOf(model); above; above = parentOf(above)) {
      if (++depth > MAX_NODE_DEPTH) throw new SiltError(`its nodes form a loop or nest over ${MAX_NODE_DEPTH} deep`);
    }
    const placement = placementOf(model);
    return following([placement], (time) => placement.at(time).unscaled.clone().scale(placement.at(time).scale));
  });
}

/** From a mesh's space to its model's. Children do not inherit it. */
export function geometricMatrix(model: FbxObject): Matrix4 {
  return rotationOf(numbersOf(model, 'GeometricRotation', ZERO))
    .scale(new Vector3(...numbersOf(model, 'GeometricScaling', ONE)))
    .setPosition(new Vector3(...numbersOf(model, 'GeometricTranslation', ZERO)));
}

function parentOf({ targets }: FbxObject): FbxObject | undefined {
  return targets.find(({ type }) => type === 'Model');
}

function placed(model: FbxObject, parent: Animated<Placement>, channels: FbxChannels): Animated<Placement> {
  const translation = channels(model, 'Lcl Translation', ZERO);
  const rotation = channels(model, 'Lcl Rotation', ZERO);
  const scaling = channels(model, 'Lcl Scaling', ONE);
  const [rotationOffset, rotationPivot, scalingOffset, scalingPivot] = [
    'RotationOffset',
    'RotationPivot',
    'ScalingOffset',
    'ScalingPivot',
  ].map((name) => new Vector3(...numbersOf(model, name, ZERO)));
  const isOriented = numberOf(model, 'RotationActive', 0) !== 0;
  const order = isOriented ? ROTATION_ORDERS[numberOf(model, 'RotationOrder', 0)] : undefined;
  const before = rotationOf(isOriented ? numbersOf(model, 'PreRotation', ZERO) : ZERO);
  const after = rotationOf(isOriented ? numbersOf(model, 'PostRotation', ZERO) : ZERO).transpose();
  const inheritance = numberOf(model, 'InheritType', SCALE_OWN_AXES);

  return following([parent, translation, rotation, scaling], (time) => {
    const above = parent.at(time);
    const scale = new Vector3(...scaling.at(time));
    const local = rotationOf(rotation.at(time), order).premultiply(before).multiply(after);
    // Where the model's origin goes when it is scaled and turned about its pivots, and then moved.
    const origin = scalingPivot
      .clone()
      .sub(scalingPivot.clone().multiply(scale))
      .add(scalingOffset)
      .sub(rotationPivot)
      .applyMatrix4(local)
      .add(rotationPivot)
      .add(rotationOffset)
      .add(new Vector3(...translation.at(time)));
    const unscaled = above.unscaled.clone();
    if (inheritance === SCALE_PARENT_AXES) {
      return {
        unscaled: unscaled.scale(above.scale).multiply(local.setPosition(origin)),
        scale,
        inherited: new Vector3(...ONE),
      };
    }
    const inherited = inheritance === SCALE_OWN_AXES ? above.scale : above.inherited;
    unscaled.multiply(local.setPosition(origin.multiply(above.scale)));
    return { unscaled, scale: scale.multiply(inherited), inherited };
  });
}

function rotationOf(degrees: number[], order = ROTATION_ORDERS[0]): Matrix4 {
  const [x, y, z] = degrees.map(MathUtils.degToRad);
  return new Matrix4().makeRotationFromEuler(new Euler(x, y, z, order));
}
