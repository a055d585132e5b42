import type { World } from '../../kernels/world';
import type { Track } from '../animation/track';
import { bornBy } from '../emission/source';
import type { Plan } from './plan';
import { replaceTracks } from './replace-tracks';

/** Long enough to be told from a frame's own time, so that a jump on that frame does not count as speed. */
const MOMENT = 1e-6;

/**
 * The plan as far as a frame, without what first matters later. A frame is both keyed by this and solved from it, so
 * whatever is left out cannot have touched the frame.
 */
export function planUntil(plan: Plan, index: number): Plan {
  const time = index / plan.fps;
  const { world, emission, ...rest } = replaceTracks(plan, (track) => track.until(time));
  const sources = emission.sources
    .filter((source) => bornBy(source, time) > 0)
    .map((source) => {
      const end = source.end < time ? source.end : Infinity;
      return replaceTracks({ ...source, end }, (track) => coastingAfter(track, time));
    });
  // A material that is not yet in use keeps its index but takes another's values, so it cannot affect the time step.
  const used = sources.map(({ material }) => material);
  const owners = Array.from({ length: Math.max(-1, ...used) + 1 }, (_, k) => (used.includes(k) ? k : used[0]));
  return { ...rest, emission: { ...emission, sources }, world: withMaterialsOf(owners, world) };
}

function withMaterialsOf(owners: number[], { conditions, ...world }: World): World {
  const pick = <Item>(items: Item[]): Item[] => owners.map((owner) => items[owner]);
  const still = { ...world, materials: pick(world.materials) };
  // Conditions that have not changed are already in the world.
  if (!conditions?.moving) return still;
  const at: typeof conditions.at = (time) => {
    const now = conditions.at(time);
    return { ...now, materials: pick(now.materials) };
  };
  return { ...still, conditions: { ...conditions, at } };
}

/** A birth looks a moment ahead for its emitter's velocity. Past `end` it finds the motion carrying on as it was. */
function coastingAfter(track: Track<unknown>, end: number): Track<unknown> {
  if (!track.moving) return track;
  const at = (time: number): unknown => {
    if (time <= end) return track.at(time);
    const last = track.at(end);
    if (!Array.isArray(last) && !(last instanceof Float32Array)) return last;
    const [recent, earlier] = [end, 2 * end - time].map((when) => track.at(when - MOMENT) as number[]);
    return last.map((value: number, i: number) => value + (recent[i] - earlier[i]));
  };
  return { ...track, at };
}
