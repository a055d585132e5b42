import type { World } from '../../kernels/world';
import type { Track } from '../animation/track';
import { bornBy } from '../emission/source';
import type { Plan } from './plan';
import { replaceTracks } from './replace-tracks';

/** Velocity is measured this long before a frame, so that a held key that jumps on the frame does not count as speed. */
const LOOK_BACK = 1e-6;

/**
 * The plan up to a frame, without the keys and emitters that first take effect after it. A frame's cache key and its
 * solve both use this, so a later edit keeps the frame, and nothing that is missing from the key can affect it.
 */
export function planUntil(plan: Plan, index: number): Plan {
  const time = index / plan.fps;
  const { world, emission, ...rest } = replaceTracks(plan, (track) => track.until(time));
  const sources = emission.sources
    .filter((source) => bornBy(source, time) > 0)
    .map((source) => {
      const end = source.end < time ? source.end : Infinity;
      return replaceTracks({ ...source, end }, (track) => extrapolatedAfter(track, time));
    });
  // A material that is not yet in use keeps its index but takes another's values, so it cannot affect the time step.
  const used = sources.map(({ material }) => material);
  const standIns = Array.from({ length: Math.max(-1, ...used) + 1 }, (_, k) => (used.includes(k) ? k : used[0]));
  return { ...rest, emission: { ...emission, sources }, world: withMaterialsOf(standIns, world) };
}

function withMaterialsOf(standIns: number[], { conditions, ...world }: World): World {
  const pick = <Item>(items: Item[]): Item[] => standIns.map((standIn) => items[standIn]);
  const still = { ...world, materials: pick(world.materials) };
  // Conditions that have not changed are already in the world.
  if (!conditions?.moving) return still;
  const at: typeof conditions.at = (time) => {
    const now = conditions.at(time);
    return { ...now, materials: pick(now.materials) };
  };
  return { ...still, conditions: { ...conditions, at } };
}

/** Continues a track past `end` at its last velocity, since emission looks slightly ahead to measure an emitter's speed. */
function extrapolatedAfter(track: Track<unknown>, end: number): Track<unknown> {
  if (!track.moving) return track;
  const at = (time: number): unknown => {
    if (time <= end) return track.at(time);
    const last = track.at(end);
    if (!Array.isArray(last) && !(last instanceof Float32Array)) return last;
    const [recent, earlier] = [end, 2 * end - time].map((when) => track.at(when - LOOK_BACK) as number[]);
    return last.map((value: number, i: number) => value + (recent[i] - earlier[i]));
  };
  return { ...track, at };
}
