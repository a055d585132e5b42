/** A stream replays a fixed pattern of particles. When keys change its speed, the pattern's clock runs faster or slower. */
import type { Track } from '../animation/track';
import type { LaunchVelocity } from './launch';

export interface Flow {
  /** Each frame uses the value at the middle of that frame. */
  launches: Track<LaunchVelocity>;
  fps: number;
  /** The speed that the pattern was made for. */
  usualSpeed: number;
}

/** For the start of each frame, how far the clock is ahead of one that had kept the first frame's rate. */
const drifts = new WeakMap<Track<LaunchVelocity>, number[]>();

/** A time on a frame belongs to the interval that ends there. */
const intervalAt = (time: number, fps: number): number => Math.max(Math.ceil(time * fps - 1e-6) - 1, 0);

export const launchAt = ({ launches, fps }: Flow, time: number): LaunchVelocity =>
  launches.at((intervalAt(time, fps) + 0.5) / fps);

export const rateOf = ({ usualSpeed }: Flow, { velocity }: LaunchVelocity): number =>
  Math.hypot(...velocity) / usualSpeed;

/** Until the speed first changes this is exactly zero, so that earlier frames do not depend on later keys. */
function driftAt(flow: Flow, time: number): number {
  const { launches, fps } = flow;
  if (!launches.moving) return 0;
  const excess = (interval: number): number =>
    rateOf(flow, launches.at((interval + 0.5) / fps)) - rateOf(flow, launches.at(0));
  const sums = drifts.get(launches) ?? [0];
  drifts.set(launches, sums);
  const interval = intervalAt(time, fps);
  while (sums.length <= interval) sums.push(sums[sums.length - 1] + excess(sums.length - 1) / fps);
  return sums[interval] + excess(interval) * (time - interval / fps);
}

/** What the pattern's clock reads at `time`, if it was started at `start`. */
export function clockAt(flow: Flow, start: number, time: number): number {
  return rateOf(flow, flow.launches.at(0)) * (time - start) + (driftAt(flow, time) - driftAt(flow, start));
}
