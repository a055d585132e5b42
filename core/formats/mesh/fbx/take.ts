import type { Animated } from '../../../../kernels/world';
import { fixed, following } from '../motion';
import { curveOf } from './curve';
import { type FbxDocument, type FbxObject, numberOf, numbersOf, sourcesOf } from './document';
import { arrayOf } from './record';

/** A property of an object over time. `fallback` stands in if the file leaves it out. */
export type FbxChannels = (object: FbxObject, property: string, fallback: number[]) => Animated<number[]>;

export const NO_CHANNELS: FbxChannels = (object, property, fallback) => fixed(numbersOf(object, property, fallback));

export interface FbxTake {
  name: string;
  duration: number;
  /** The number of layers that hold curves. Only the first is played. */
  layerCount: number;
  channels: FbxChannels;
}

/** The animation stacks that hold any curve. */
export function takesOf({ objects, ticksPerSecond }: FbxDocument): FbxTake[] {
  return objects
    .filter(({ type }) => type === 'AnimationStack')
    .flatMap((stack) => {
      const layers = sourcesOf(stack, 'AnimationLayer').filter((layer) => curvesOf(layer).length > 0);
      if (layers.length === 0) return [];
      const [start, stop] = rangeOf(stack, layers[0]);
      const channels = channelsOf(layers[0], start, ticksPerSecond);
      return {
        name: stack.name || 'Animation',
        duration: (stop - start) / ticksPerSecond,
        layerCount: layers.length,
        channels,
      };
    });
}

function curvesOf(layer: FbxObject): FbxObject[] {
  return sourcesOf(layer, 'AnimationCurveNode').flatMap(({ sources }) =>
    sources.map(({ object }) => object).filter(({ type }) => type === 'AnimationCurve'),
  );
}

/** In ticks: what the stack declares, or else from its first key to its last. */
function rangeOf(stack: FbxObject, layer: FbxObject): [number, number] {
  let [start, stop] = [numberOf(stack, 'LocalStart', 0), numberOf(stack, 'LocalStop', 0)];
  if (stop > start) return [start, stop];
  [start, stop] = [Infinity, -Infinity];
  for (const { record } of curvesOf(layer)) {
    const ticks = arrayOf(record, 'KeyTime');
    if (ticks.length > 0) [start, stop] = [Math.min(start, ticks[0]), Math.max(stop, ticks[ticks.length - 1])];
  }
  return Number.isFinite(stop - start) && stop >= start ? [start, stop] : [0, 0];
}

function channelsOf(layer: FbxObject, startTick: number, ticksPerSecond: number): FbxChannels {
  return (object, property, fallback) => {
    const rest = numbersOf(object, property, fallback);
    const node = object.sources.find(
      (source) => source.property === property && source.object.targets.includes(layer),
    )?.object;
    if (!node) return fixed(rest);
    const names = rest.length === 3 ? ['d|X', 'd|Y', 'd|Z'] : [`d|${property}`];
    const curves = names.map((name, i) => {
      const curve = node.sources.find((source) => source.property === name)?.object;
      return (curve && curveOf(curve.record, startTick, ticksPerSecond)) ?? fixed(numberOf(node, name, rest[i]));
    });
    return following(curves, (time) => curves.map((curve) => curve.at(time)));
  };
}
