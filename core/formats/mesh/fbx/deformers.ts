import { Matrix4 } from 'three';
import type { Animated } from '../../../../kernels/world';
import { SiltError } from '../../../errors';
import type { Joint, Morph } from '../deform';
import { chained, fixed, following } from '../motion';
import { type FbxObject, sourcesOf } from './document';
import { vertexCountOf } from './geometry';
import { arrayOf, fieldOf } from './record';
import type { FbxChannels } from './take';

const FULL_PERCENT = 100;

/** A blend shape's channel may pass through several shapes, each of which is reached at its own percentage. */
export function morphsOf(geometry: FbxObject, channels: FbxChannels, count: (added: number) => void): Morph[] {
  const blends = sourcesOf(geometry, 'Deformer', 'BlendShape');
  return blends
    .flatMap((blend) => counting(sourcesOf(blend, 'Deformer', 'BlendShapeChannel'), count))
    .flatMap((channel) => {
      const percent = channels(channel, 'DeformPercent', [Number(fieldOf(channel.record, 'DeformPercent') ?? 0)]);
      const shapes = counting(sourcesOf(channel, 'Geometry', 'Shape'), count);
      const given = arrayOf(channel.record, 'FullWeights');
      const stop = (k: number): number => {
        if (k < 0) return 0;
        return given.length === shapes.length ? given[k] : (FULL_PERCENT * (k + 1)) / shapes.length;
      };
      return shapes.map((shape, k): Morph => {
        const offsets = arrayOf(shape.record, 'Vertices');
        const weight = following([percent], (time) => {
          const [now] = percent.at(time);
          if (now > stop(k) && k + 1 < shapes.length) return Math.max((stop(k + 1) - now) / (stop(k + 1) - stop(k)), 0);
          const rise = (now - stop(k - 1)) / (stop(k) - stop(k - 1) || FULL_PERCENT);
          return k === 0 ? rise : Math.max(rise, 0);
        });
        return { offsets, vertices: verticesOf(shape, geometry, offsets.length / 3), weight };
      });
    });
}

/** `geometric` takes the mesh to the space of its model. */
export function jointsOf(
  geometry: FbxObject,
  geometric: Matrix4,
  worldOf: (model: FbxObject) => Animated<Matrix4>,
  count: (added: number) => void,
): Joint[] {
  const [skin] = sourcesOf(geometry, 'Deformer', 'Skin');
  return (skin ? counting(sourcesOf(skin, 'Deformer', 'Cluster'), count) : []).flatMap((cluster) => {
    const [bone] = sourcesOf(cluster, 'Model');
    const weights = arrayOf(cluster.record, 'Weights');
    if (!bone || weights.length === 0) return [];
    // As stored, this goes from the mesh's model to the bone, as they were when they were bound.
    const toBone = arrayOf(cluster.record, 'Transform');
    if (toBone.length !== 16) throw new SiltError('a joint of a skin has no bind matrix');
    const matrix = chained(worldOf(bone), fixed(new Matrix4().fromArray(toBone).multiply(geometric)));
    return { vertices: verticesOf(cluster, geometry, weights.length), weights, matrix };
  });
}

function counting(objects: FbxObject[], count: (added: number) => void): FbxObject[] {
  count(objects.length);
  return objects;
}

function verticesOf({ record }: FbxObject, geometry: FbxObject, expected: number): ArrayLike<number> {
  const vertices = arrayOf(record, 'Indexes');
  if (vertices.length !== expected)
    throw new SiltError(`a deformer has ${expected} values for ${vertices.length} vertices`);
  const count = vertexCountOf(geometry);
  for (let i = 0; i < vertices.length; i++) {
    if (Number.isInteger(vertices[i]) && vertices[i] >= 0 && vertices[i] < count) continue;
    throw new SiltError(`a deformer moves vertex ${vertices[i]}, but its mesh has ${count}`);
  }
  return vertices;
}
