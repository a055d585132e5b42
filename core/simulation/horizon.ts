import type { World } from '../../kernels/world';
import type { Track } from '../animation/track';
import { bornBy, type Source } from '../emission/source';
import { STILL } from '../geometry/shape';
import type { Plan } from './plan';
import { replaceTracks } from './tracks-in';

/** Long enough to be told from a frame's own time, so that a jump on that frame does not count as speed. */
const MOMENT = 1e-6;

/** Stands in for an emitter that has not started, so that those after it keep their numbers. */
const DORMANT: Source = {
  times: new Float64Array(),
  positions: new Float32Array(),
  period: Infinity,
  hold: 0,
  start: Infinity,
  end: Infinity,
  velocity: [0, 0, 0],
  spin: [0, 0, 0],
  center: [0, 0, 0],
  motion: STILL,
  inherit: 0,
  restVolume: 0,
};

/**
 * The plan as far as a frame, without what first matters later. A frame is both keyed by this and solved from it, so
 * whatever is left out cannot have touched the frame.
 */
export function planUntil(plan: Plan, index: number): Plan {
  const time = index / plan.fps;
  const { world, nursery, ...rest } = replaceTracks(plan, (track) => track.until(time));
  const hasStarted = nursery.sources.map((source) => bornBy(source, time) > 0);
  const sources = nursery.sources.slice(0, hasStarted.lastIndexOf(true) + 1).map((source, k) => {
    if (!hasStarted[k]) return DORMANT;
    const end = source.end < time ? source.end : Infinity;
    return replaceTracks({ ...source, end }, (track) => coastingAfter(track, time));
  });
  // A dormant emitter borrows a material that is in use, so its own has no say in the time step yet.
  const owners = sources.map((_, k) => (hasStarted[k] ? k : hasStarted.indexOf(true)));
  return { ...rest, nursery: { ...nursery, sources }, world: withMaterialsOf(owners, world) };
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
