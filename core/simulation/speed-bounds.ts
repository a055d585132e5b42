import { Box3, Matrix4, Vector3 } from 'three';
import { MATERIAL, STRESS } from '../../kernels/channels';
import { arrivalOf, withJumpSpread } from '../../kernels/jumps';
import { CONFINING_PRESSURE } from '../../kernels/shaders/constants';
import type { SolverFrame } from '../../kernels/solver';
import type { Pose, World } from '../../kernels/world';
import { valuesOf } from '../attributes/particles';
import { matrixAt } from '../geometry/shape';
import { boxOf, cornersOf, escapeDepthOf, relativeSpeedOf, UNIT_BOX } from './escape';

/** Particles or cloth vertices. Both arrays hold x y z triples. */
export interface MovingPoints {
  positions: Float32Array;
  velocities: Float32Array;
}

/** Estimates of how fast things may move during the coming frame, from which its time step is chosen. */
export interface SpeedBounds {
  /** The speed for the CFL condition: the fastest material, collider or pin, plus one frame of acceleration. */
  speed: number;
  /** sqrt(g h) for the material's height h. Its square is the hydrostatic pressure at the bottom, over density. */
  headSpeed: number;
  /** The present speed of the fastest particle or cloth vertex. */
  materialSpeed: number;
  /** The speed of the fastest collider or pin. */
  kinematicSpeed: number;
  /** See `squeezeSpeedOf`. */
  squeezeSpeed?: number;
  /** The speed of the fastest point that has fallen past every collider. The speeds above leave such points out. */
  escapedSpeed: number;
  /** See `escapeDepthOf`. */
  escapeDepth: number;
}

/** A moving pose is sampled this many times per frame, so that a quick shake is not missed. */
const POSE_SAMPLES = 4;

const NO_BIRTHS: MovingPoints = { positions: new Float32Array(), velocities: new Float32Array() };

export function speedBoundsOf(
  world: World,
  pointSets: MovingPoints[],
  start: number,
  frameTime: number,
  births = NO_BIRTHS,
): SpeedBounds {
  const escapeDepth = escapeDepthOf(world, births.positions, [start, start + frameTime]);
  const { extent, fastest, escaped } = statisticsOf([...pointSets, births], world.gravity, escapeDepth);
  const size = extent.getSize(new Vector3());
  const head = world.gravity.reduce((sum, pull, axis) => sum + Math.abs(pull) * size.getComponent(axis), 0);
  const gained = speedGainedIn(world, frameTime);
  const kinematicSpeed = kinematicSpeedOf(world, start, frameTime);
  const speed = Math.max(fastest, kinematicSpeed);
  const escapedSpeed = longest(escaped.velocities);
  const reach = 2 * world.spacing + (speed + gained) * frameTime;
  const amongEscaped = Math.min(relativeSpeedOf(escaped.positions, escaped.velocities, reach), escapedSpeed);
  return {
    speed: Math.max(speed, amongEscaped) + gained,
    headSpeed: Math.sqrt(head),
    materialSpeed: fastest,
    kinematicSpeed,
    escapedSpeed,
    escapeDepth,
  };
}

interface PointStatistics {
  extent: Box3;
  fastest: number;
  /** The points that have fallen past every collider, which `extent` and `fastest` leave out. */
  escaped: { positions: number[]; velocities: number[] };
}

function statisticsOf(pointSets: MovingPoints[], gravity: World['gravity'], escapeDepth: number): PointStatistics {
  const [down, position, velocity] = [new Vector3(...gravity), new Vector3(), new Vector3()];
  const extent = new Box3();
  const escaped: PointStatistics['escaped'] = { positions: [], velocities: [] };
  let squared = 0;
  for (const { positions, velocities } of pointSets) {
    for (let i = 0; i < positions.length; i += 3) {
      position.fromArray(positions, i);
      velocity.fromArray(velocities, i);
      if (position.dot(down) > escapeDepth && velocity.dot(down) > 0) {
        escaped.positions.push(...position);
        escaped.velocities.push(...velocity);
      } else {
        extent.expandByPoint(position);
        squared = Math.max(squared, velocity.lengthSq());
      }
    }
  }
  return { extent, fastest: Math.sqrt(squared), escaped };
}

/**
 * The most shear stress that the solver's overpressure relief leaves in weak material, as a multiple of
 * density × (headSpeed² + kinematicSpeed²).
 */
const FLOWING_STRESS = CONFINING_PRESSURE;

/** sqrt(stress / density) for the highest stress in a frame, capped at what a moving collider could have caused. */
export function squeezeSpeedOf(world: World, frame: SolverFrame, { headSpeed, kinematicSpeed }: SpeedBounds): number {
  if (kinematicSpeed === 0) return 0;
  const densities = world.materials.map(({ values }) => values.density);
  const [stresses, materials] = [valuesOf(frame, STRESS), valuesOf(frame, MATERIAL)];
  let highest = 0;
  for (let i = 0; i < stresses.length; i++) highest = Math.max(highest, stresses[i] / densities[materials[i]]);
  return Math.sqrt(Math.min(highest, FLOWING_STRESS * (headSpeed ** 2 + kinematicSpeed ** 2)));
}

/** The most speed that gravity and the forces can add in `time` seconds. */
export function speedGainedIn({ fields, gravity }: World, time: number): number {
  const gains = fields.map(({ kind, strength = 0, vector = [0, 0, 0] }) =>
    kind === 'wind' ? Math.hypot(...vector) * Math.min(1, strength * time) : Math.abs(strength) * time,
  );
  return gains.reduce((sum, gain) => sum + gain, Math.hypot(...gravity) * time);
}

function kinematicSpeedOf(world: World, start: number, frameTime: number): number {
  const pins = world.pins.map((pose) => withJumpSpread(pose, start, start + frameTime));
  return Math.max(
    0,
    ...[...world.colliders.map(({ pose }) => pose), ...pins].map((pose) => poseSpeed(pose, UNIT_BOX, start, frameTime)),
    ...world.meshColliders.map(({ pose, positions }) => {
      if (!pose.moving && !positions.moving) return 0;
      const [now, next] = [positions.at(start), arrivalOf(positions, start, start + frameTime)];
      const deformation = longest(now.map((value, i) => next[i] - value)) * matrixAt(pose, start).getMaxScaleOnAxis();
      return deformation / frameTime + poseSpeed(pose, boxOf(now), start, frameTime);
    }),
  );
}

/** The speed of the fastest corner of a box that the pose carries. */
function poseSpeed(pose: Pose, box: Box3, start: number, frameTime: number): number {
  if (!pose.moving) return 0;
  const step = frameTime / POSE_SAMPLES;
  let fastest = 0;
  for (let sample = 0; sample < POSE_SAMPLES; sample++) {
    const time = start + sample * step;
    const [now, next] = [matrixAt(pose, time), new Matrix4().fromArray(arrivalOf(pose, time, time + step))];
    for (const corner of cornersOf(box)) {
      fastest = Math.max(fastest, corner.clone().applyMatrix4(now).distanceTo(corner.applyMatrix4(next)) / step);
    }
  }
  return fastest;
}

function longest(vectors: ArrayLike<number>): number {
  let squared = 0;
  for (let i = 0; i < vectors.length; i += 3) {
    squared = Math.max(squared, vectors[i] ** 2 + vectors[i + 1] ** 2 + vectors[i + 2] ** 2);
  }
  return Math.sqrt(squared);
}
