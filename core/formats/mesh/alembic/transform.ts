import { MathUtils, Matrix4, Quaternion, Vector3 } from 'three';
import type { Animated } from '../../../../kernels/world';
import { SiltError } from '../../../errors';
import { changing, fixed } from '../motion';
import type { Series } from './series';

const turn = MathUtils.degToRad;

/** By the high four bits of an operation's code. The low four only say what an application calls it. */
const OPERATIONS: { channels: number; matrix(values: number[]): Matrix4 }[] = [
  { channels: 3, matrix: ([x, y, z]) => new Matrix4().makeScale(x, y, z) },
  { channels: 3, matrix: ([x, y, z]) => new Matrix4().makeTranslation(x, y, z) },
  {
    channels: 4,
    matrix: ([x, y, z, angle]) =>
      new Matrix4().makeRotationAxis(new Vector3(x, y, z).normalize(), x || y || z ? turn(angle) : 0),
  },
  { channels: 16, matrix: (values) => new Matrix4().fromArray(values) },
  { channels: 1, matrix: ([angle]) => new Matrix4().makeRotationX(turn(angle)) },
  { channels: 1, matrix: ([angle]) => new Matrix4().makeRotationY(turn(angle)) },
  { channels: 1, matrix: ([angle]) => new Matrix4().makeRotationZ(turn(angle)) },
];

const MAX_OPERATIONS = 255;

/** The local matrix of an Xform. */
export function transformOf(codes: Series | undefined, values: Series | undefined): Animated<Matrix4> {
  if (!codes || !values) return fixed(new Matrix4());
  if (codes.lengthAt(-Infinity) > MAX_OPERATIONS) throw new SiltError('a transform has too many operations');
  const operations = Array.from(codes.sample(0), (code) => OPERATIONS[code >> 4]);
  if (!operations.every(Boolean)) throw new SiltError('a transform has an operation of no known kind');
  const matrixOf = (sample: number): Matrix4 => {
    const stored = values.sample(sample);
    const matrix = new Matrix4();
    let used = 0;
    for (const operation of operations) {
      matrix.multiply(operation.matrix(Array.from(stored.subarray(used, used + operation.channels))));
      used += operation.channels;
    }
    if (used !== stored.length) throw new SiltError(`a transform has ${stored.length} values, but uses ${used}`);
    return matrix;
  };
  if (!values.changes) return fixed(matrixOf(0));
  return changing((time) => {
    const { from, to, fraction } = values.intervalAt(time);
    return fraction === 0 ? matrixOf(from) : between(matrixOf(from), matrixOf(to), fraction);
  });
}

/** Turns along an arc. Blending the elements alone would shrink a spinning object between samples. */
function between(a: Matrix4, b: Matrix4, fraction: number): Matrix4 {
  const [from, to] = [a, b].map(rotationIn);
  const [first, second] = [unturned(a, from), unturned(b, to)];
  const blend = new Matrix4().fromArray(
    first.elements.map((value, i) => MathUtils.lerp(value, second.elements[i], fraction)),
  );
  const origin = new Vector3().setFromMatrixPosition(a).lerp(new Vector3().setFromMatrixPosition(b), fraction);
  return blend.premultiply(new Matrix4().makeRotationFromQuaternion(from.slerp(to, fraction))).setPosition(origin);
}

function rotationIn(matrix: Matrix4): Quaternion {
  const [x, y] = [0, 1].map((column) => new Vector3().setFromMatrixColumn(matrix, column));
  const z = x.normalize().clone().cross(y).normalize();
  if (z.lengthSq() === 0) return new Quaternion();
  return new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(x, y.crossVectors(z, x), z));
}

/** The scale, shear and mirror that come before the rotation. */
function unturned(matrix: Matrix4, rotation: Quaternion): Matrix4 {
  return new Matrix4().makeRotationFromQuaternion(rotation).transpose().multiply(matrix).setPosition(0, 0, 0);
}
