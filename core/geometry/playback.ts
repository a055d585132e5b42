import { constant, derive, type Track } from '../animation/track';
import { boundsOf, usedVerticesOf } from './mesh';
import { isRemade, joinPieces, matrixAt, meshAt, type Piece, piecesAt, positionsAt } from './pieces';
import { type Part, type Shape, STILL, shapeOfMesh, shapeOfParts } from './shape';

export interface Playback {
  /** How far into the clip the first frame is, in seconds. While it is below zero, the clip waits. */
  offset: number;
  speed: number;
  loop: boolean;
  duration: number;
}

/** Each rigid part has a pose for every step of the solver. Past this many, they move as one deforming part. */
const MOST_RIGID_PARTS = 32;
const RECENT_POSES = 4;
/** In seconds. Keeps rounding from leaving a frame just before the point where the loop restarts. */
const INSTANT = 1e-9;
/** As a fraction of the mesh's size. */
const LOOP_TOLERANCE = 0.01;

/** The time in the clip at each time in the scene. */
export function clockOf(playback: Playback): Track<number> {
  const { offset, speed, loop, duration } = playback;
  const at = (time: number): number => {
    const played = Math.max(offset + speed * time, 0);
    if (!loop || duration === 0) return Math.min(played, duration);
    return Math.max(played - duration * Math.floor((played + INSTANT) / duration), 0);
  };
  if (speed === 0 || duration === 0 || (!loop && offset >= duration)) return constant(at(0));
  const clock: Track<number> = {
    at,
    moving: true,
    signature: playback,
    until: (time) => (offset + speed * time < 0 ? constant(0) : clock),
  };
  return clock;
}

/** `identity` is plain data that decides how the pieces move. */
export function playedShape(pieces: Piece[], clock: Track<number>, identity: unknown): Shape {
  const start = clock.at(0);
  const moving = clock.moving ? pieces.filter(({ pose, positions }) => pose.moving || positions.moving) : [];
  const stillShape = (still: Piece[]): Shape => {
    const shape = shapeOfMesh(meshAt(still, start));
    return { ...shape, parts: [{ ...shape.parts[0], ...remaking(still, clock) }] };
  };
  if (moving.length === 0) return stillShape(pieces);
  const played = <Value>(label: unknown, at: (clipTime: number) => Value): Track<Value> =>
    derive([identity, label], [clock], (time) => at(clock.at(time)));

  // A piece that starts at a scale of zero has no invertible pose, so it is treated as deforming.
  const solid = moving.filter(({ pose, positions }) => !positions.moving && matrixAt(pose, start).determinant() !== 0);
  const rigid = new Set(solid.length > MOST_RIGID_PARTS ? [] : solid);
  const parts = [...rigid].map(
    (piece, k): Part => ({
      ...piece,
      positions: constant(piece.positions.at(start)),
      pose: played(k, piece.pose.at),
      ...remaking([{ ...piece, pose: STILL }], clock),
    }),
  );
  const deforming = moving.filter((piece) => !rigid.has(piece));
  if (deforming.length > 0) {
    const positions = played(
      'deforming',
      keepingRecent((clipTime) => positionsAt(deforming, clipTime)),
    );
    parts.push({ ...joinPieces(deforming, start, positions), pose: STILL, ...remaking(deforming, clock) });
  }
  const still = pieces.filter(({ pose, positions }) => !pose.moving && !positions.moving);
  if (still.length > 0) parts.push(...stillShape(still).parts);
  if (parts.length > 1 || rigid.size === 0) return shapeOfParts(parts);
  const [{ pose }] = parts;
  const undo = matrixAt(pose, 0).invert();
  return shapeOfParts(
    parts,
    derive('since the start', [pose], (time) => matrixAt(pose, time).multiply(undo).toArray()),
  );
}

/** The `remadeAt` of the part that these pieces are joined into, which takes the scene's time. */
function remaking(pieces: Piece[], clock: Track<number>): Pick<Part, 'remadeAt'> {
  if (!clock.moving || !isRemade(pieces)) return {};
  return {
    remadeAt(time) {
      const then = piecesAt(pieces, clock.at(time));
      const positions = { moving: true, at: (near: number) => positionsAt(then, clock.at(near)) };
      return joinPieces(then, clock.at(time), positions);
    },
  };
}

/** Caches recent poses: emission, the choice of time step and the solver each ask for a frame's ends and middle. */
function keepingRecent(compute: (time: number) => Float32Array): (time: number) => Float32Array {
  const recent = new Map<number, Float32Array>();
  return (time) => {
    const positions = recent.get(time) ?? compute(time);
    recent.delete(time);
    recent.set(time, positions);
    if (recent.size > RECENT_POSES) recent.delete([...recent.keys()][0]);
    return positions;
  };
}

export function endsWhereItStarts(pieces: Piece[], duration: number): boolean {
  const first = meshAt(pieces, 0);
  const last = positionsAt(pieces, duration);
  const used = usedVerticesOf(first);
  const { min, max } = boundsOf(first.positions, used);
  const tolerance = LOOP_TOLERANCE * Math.hypot(...max.map((high, axis) => high - min[axis]));
  return first.positions.every((value, i) => !used[Math.floor(i / 3)] || Math.abs(last[i] - value) <= tolerance);
}
