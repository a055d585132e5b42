import { Matrix3, Matrix4, Vector3 } from 'three';
import type { Vec3 } from '../geometry/mesh';
import { type MatrixTrack, matrixAt } from '../geometry/shape';
import { type Carrier, moverOf } from './deforming';
import type { Pattern } from './stream';

/** How particles set off. */
export interface Launch {
  velocity: Vec3;
  /** Radians a second, about the mesh's centre. */
  spin: Vec3;
  /** The share of the mesh's own velocity that particles take on. */
  inherit: number;
}

/** When and how an emitter's particles are born. They are numbered from 0 in order of birth. */
export interface Source extends Pattern, Launch {
  /** In seconds from the first frame. */
  start: number;
  end: number;
  center: Vec3;
  motion: MatrixTrack;
  /** In place of `motion`, for a stream from a mesh that does not move as one piece. */
  carrier?: Carrier;
  /** In place of the launch, for a single release from such a mesh: the velocity at each position. */
  velocities?: Float32Array;
  restVolume: number;
}

/** Times that differ by less than this are the same frame boundary. */
const INSTANT = 1e-9;
const DIFFERENCING_STEP = 1e-4;

/** How many are born up to and including `time`. */
export function bornBy({ times, period, start, end }: Source, time: number): number {
  const elapsed = Math.min(time, end) - start + INSTANT;
  if (elapsed < 0) return 0;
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

/** Calls `visit` for the births numbered from `first` up to `end`. The vectors are reused. */
export function forEachBirth(
  source: Source,
  first: number,
  end: number,
  visit: (time: number, position: Vector3, velocity: Vector3) => void,
): void {
  if (first >= end) return;
  const { times, motion, carrier, velocities } = source;
  const move = carrier?.vertices.moving ? moverOf(carrier, source.inherit) : undefined;
  const [base, spin, center] = [source.velocity, source.spin, source.center].map((v) => new Vector3(...v));
  const [position, velocity, later] = [new Vector3(), new Vector3(), new Vector3()];
  const turn = new Matrix3();
  // A single release shares one time, and so one pair of matrices.
  let posed = { time: Number.NaN, now: new Matrix4(), soon: new Matrix4() };
  for (let birth = first; birth < end; birth++) {
    const cycles = Math.floor(birth / times.length);
    const time = source.start + times[birth % times.length] + (cycles === 0 ? 0 : cycles * source.period);
    position.fromArray(source.positions, 3 * (birth % times.length));
    if (velocities) velocity.fromArray(velocities, 3 * birth);
    else velocity.subVectors(center, position).cross(spin).add(base);
    move?.(birth % times.length, time, position, velocity);
    if (motion.moving) {
      if (posed.time !== time)
        posed = { time, now: matrixAt(motion, time), soon: matrixAt(motion, time + DIFFERENCING_STEP) };
      later.copy(position).applyMatrix4(posed.soon);
      position.applyMatrix4(posed.now);
      velocity.applyMatrix3(turn.setFromMatrix4(posed.now));
      velocity.addScaledVector(later.sub(position), source.inherit / DIFFERENCING_STEP);
    }
    visit(time, position, velocity);
  }
}
