import { Matrix3, type Matrix4, Quaternion, Vector3 } from 'three';
import { type MatrixTrack, matrixAt } from '../geometry/shape';
import type { Vec3 } from '../vec3';
import type { BodyLabels } from './bodies';
import { type Carrier, moverOf } from './deforming';
import { clockAt, type Flow, launchAt, rateOf } from './flow';
import type { LaunchVelocity } from './launch';
import type { EmissionPattern } from './stream';

/** When and how one emitter's particles are emitted. They are numbered from 0 in order of emission. */
export interface Source extends EmissionPattern, LaunchVelocity, BodyLabels {
  /** In seconds from the first frame. */
  start: number;
  end: number;
  center: Vec3;
  motion: MatrixTrack;
  /** Replaces `motion` for a stream whose mesh does not move rigidly. */
  carrier?: Carrier;
  /** Replaces the launch for a burst whose mesh does not move rigidly: the velocity at each position. */
  velocities?: Float32Array;
  /** Only a stream has one. It gives the launch over time, and `velocity` is then the one that the pattern was made for. */
  flow?: Flow;
  restVolume: number;
}

/** Times that differ by less than this are the same frame boundary. */
const INSTANT = 1e-9;
const DIFFERENCING_STEP = 5e-5;

/** How many particles a source emits up to and including `time`. */
export function bornBy({ times, period, start, end, flow }: Source, time: number): number {
  if (time + INSTANT < start) return 0;
  const elapsed = (flow ? clockAt(flow, start, Math.min(time, end)) : 0) + INSTANT;
  const cycles = Math.floor(elapsed / period);
  const within = cycles === 0 ? elapsed : elapsed - cycles * period;
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] <= within) low = middle + 1;
    else high = middle;
  }
  return cycles * times.length + low;
}

/** Calls `visit` for the births after `from` and up to `to`, which lie within a frame. The vectors are reused, and `body` is counted within the source. */
export function forEachBirth(
  source: Source,
  from: number,
  to: number,
  visit: (time: number, position: Vector3, velocity: Vector3, hold: number, body: number) => void,
): void {
  const [first, end] = [bornBy(source, from), bornBy(source, to)];
  if (first >= end) return;
  const { times, motion, carrier, velocities, flow, start } = source;
  const launch = flow ? launchAt(flow, to) : source;
  // Within a frame the pattern's clock runs steadily.
  const since = Math.max(from, start);
  const [reading, rate] = flow ? [clockAt(flow, start, since), rateOf(flow, launch) || 1] : [0, 1];
  const move = carrier?.vertices.moving ? moverOf(carrier, launch.inherit) : undefined;
  const [base, spin, center] = [launch.velocity, launch.spin, source.center].map((v) => new Vector3(...v));
  const isRedirected =
    flow &&
    base
      .clone()
      .normalize()
      .distanceTo(new Vector3(...source.velocity).normalize()) > 1e-9;
  const redirection = new Quaternion().setFromUnitVectors(
    new Vector3(...source.velocity).normalize(),
    base.clone().normalize(),
  );
  const [position, velocity, midway, later] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
  const rotation = new Matrix3();
  // All of a burst's particles have the same time, so they can share one set of matrices.
  let posed = { time: Number.NaN, matrices: [] as Matrix4[] };
  for (let birth = first; birth < end; birth++) {
    const cycles = Math.floor(birth / times.length);
    const due = times[birth % times.length] + (cycles === 0 ? 0 : cycles * source.period);
    const time = flow ? since + (due - reading) / rate : start;
    position.fromArray(source.positions, 3 * (birth % times.length));
    if (isRedirected) position.sub(center).applyQuaternion(redirection).add(center);
    if (velocities) velocity.fromArray(velocities, 3 * birth);
    else velocity.subVectors(center, position).cross(spin).add(base);
    move?.(birth % times.length, time, position, velocity);
    if (motion.moving) {
      if (posed.time !== time)
        posed = { time, matrices: [0, 1, 2].map((k) => matrixAt(motion, time + k * DIFFERENCING_STEP)) };
      const [now, soon, last] = posed.matrices;
      later.copy(position).applyMatrix4(last).sub(midway.copy(position).applyMatrix4(soon));
      midway.sub(position.applyMatrix4(now));
      velocity.applyMatrix3(rotation.setFromMatrix4(now));
      // Use the slower of two finite differences, so that the jump of a held key is not mistaken for speed.
      velocity.addScaledVector(
        midway.lengthSq() < later.lengthSq() ? midway : later,
        launch.inherit / DIFFERENCING_STEP,
      );
    }
    visit(time, position, velocity, source.hold, source.bodies?.[birth] ?? 0);
  }
}
