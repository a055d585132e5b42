import type { Animation, AnimationSampler, Node } from '@gltf-transform/core';
import { Quaternion } from 'three';
import type { Animated } from '../../../../kernels/world';
import { SiltError } from '../../../errors';
import { areAscending, changing, fixed, intervalAround } from '../motion';
import { floatsOf } from './accessors';

type Path = 'translation' | 'rotation' | 'scale' | 'weights';

/** A property of a node over time: as the animation has it, or else at `rest`, which also gives its length. */
export type GltfChannels = (node: Node, path: Path, rest: number[]) => Animated<number[]>;

export const NO_CHANNELS: GltfChannels = (_node, _path, rest) => fixed(rest);

/** The first and last key. Exporters keep the scene's clock, so an animation need not start at zero. */
export function rangeOf(animation: Animation): { start: number; end: number } {
  let [start, end] = [Infinity, -Infinity];
  for (const sampler of animation.listSamplers()) {
    const times = timesOf(sampler);
    if (times.length > 0) [start, end] = [Math.min(start, times[0]), Math.max(end, times[times.length - 1])];
  }
  return Number.isFinite(end - start) && end >= start ? { start, end } : { start: 0, end: 0 };
}

export function channelsOf(animation: Animation): GltfChannels {
  const { start } = rangeOf(animation);
  const samplers = new Map<Node | null, Map<string | null, AnimationSampler | null>>();
  for (const channel of animation.listChannels()) {
    const node = channel.getTargetNode();
    samplers.set(node, (samplers.get(node) ?? new Map()).set(channel.getTargetPath(), channel.getSampler()));
  }
  return (node, path, rest) => {
    const sampler = samplers.get(node)?.get(path);
    return sampler && rest.length > 0 ? curveOf(sampler, path, rest.length, start) : fixed(rest);
  };
}

function timesOf(sampler: AnimationSampler): Float32Array {
  const input = sampler.getInput();
  return input ? floatsOf(input, 'key times', 1) : new Float32Array();
}

function curveOf(sampler: AnimationSampler, path: Path, width: number, start: number): Animated<number[]> {
  const times = timesOf(sampler);
  const output = sampler.getOutput();
  const values = output ? floatsOf(output, `${path} keys`, path === 'weights' ? 1 : width) : new Float32Array();
  const interpolation = sampler.getInterpolation();
  // A cubic key is three values: the slope before it, itself, and the slope after.
  const [stride, own] = interpolation === 'CUBICSPLINE' ? [3, 1] : [1, 0];
  if (times.length === 0 || values.length !== times.length * stride * width) {
    throw new SiltError(`an animation has ${times.length} key times for ${values.length / stride / width} values`);
  }
  if (!areAscending(times)) throw new SiltError('the key times of an animation do not run forward');
  const entry = (key: number, slot = own): number[] => {
    const at = (key * stride + slot) * width;
    return Array.from(values.subarray(at, at + width));
  };
  if (stride === 1 && values.every((value, i) => value === values[i % width])) return fixed(entry(0));

  return changing((time) => {
    const { from, to, fraction: s } = intervalAround(times.length, (key) => times[key], start + time);
    const [a, b] = [entry(from), entry(to)];
    if (s === 0 || interpolation === 'STEP') return a;
    if (interpolation === 'CUBICSPLINE') {
      const [leaving, arriving, span] = [entry(from, 2), entry(to, 0), times[to] - times[from]];
      const bend = (i: number): number => span * s * (1 - s) * ((1 - s) * leaving[i] - s * arriving[i]);
      return a.map((value, i) => value + s * s * (3 - 2 * s) * (b[i] - value) + bend(i));
    }
    if (path !== 'rotation') return a.map((value, i) => value + s * (b[i] - value));
    return new Quaternion().fromArray(a).slerp(new Quaternion().fromArray(b), s).toArray();
  });
}
