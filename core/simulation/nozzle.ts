/** A stream's inflow boundary. Newly emitted particles are driven at the launch velocity until they leave this nozzle. */
import { Matrix4, Vector3 } from 'three';
import { arrivalOf } from '../../kernels/jumps';
import { strengthOf } from '../../kernels/materials';
import type { Material, Nozzle, World } from '../../kernels/world';
import { launchAt } from '../emission/flow';
import type { LaunchVelocity } from '../emission/launch';
import type { Source } from '../emission/source';
import { NOZZLE_LENGTH } from '../emission/stream';
import { matrixAt } from '../geometry/shape';
import type { PlannedSource } from './births';
import { soundSpeedOf } from './time-step';

/** A nozzle's pressure is limited, so that a blocked one stalls. The limit is the sum of three terms, with these factors. */
const PRESSURE = {
  /** Times density × speed²: enough to follow a keyed change of speed within a step or two. */
  inertia: 4,
  /** Times the hydrostatic pressure: enough to lift sand that buries it. */
  overburden: 5,
  /** Times the material's strength: about what a punch needs to indent it. */
  strength: 6,
};
/** A flow rate that empties a nozzle in one step. */
const AT_ONCE = 1e30;

interface FrameSpan {
  start: number;
  end: number;
  /** As in `SpeedBounds`. */
  headSpeed: number;
}

export function nozzlesDuring(sources: PlannedSource[], world: World, { start, end, headSpeed }: FrameSpan): Nozzle[] {
  return sources.flatMap((source) => {
    const { flow, motion, carrier, material } = source;
    if (!flow) return [];
    const launch = launchAt(flow, end);
    const speed = Math.hypot(...launch.velocity);
    const ownSpeed = speedOfCenter(source, start, end);
    const isDeforming = carrier?.vertices.moving;
    // Particles that do not inherit all of a moving nozzle's velocity also exit by being left behind.
    const exitSpeed = Math.max(speed + Math.abs(1 - launch.inherit) * ownSpeed, isDeforming ? flow.usualSpeed : 0);
    const pressurePerDensity =
      PRESSURE.inertia * (Math.max(speed, flow.usualSpeed) + Math.abs(launch.inherit) * ownSpeed) ** 2 +
      PRESSURE.overburden * Math.max(headSpeed ** 2, Math.hypot(...world.gravity) * world.spacing) +
      extrusionPressure(world.materials[material], flow.usualSpeed);
    return {
      material,
      motion: isDeforming ? undefined : motion,
      launch: launchMatrix(launch, new Vector3(...source.center)),
      inherit: launch.inherit,
      speed: source.end > start && source.start < end ? speed + Math.abs(launch.inherit) * ownSpeed : 0,
      flowRate: speed > 0 ? exitSpeed / flow.usualSpeed : AT_ONCE,
      acceleration: pressurePerDensity / (NOZZLE_LENGTH * world.spacing),
    };
  });
}

/** Pressure over density. It is capped so that the compressed material cannot expand faster than it was launched. */
function extrusionPressure(material: Material, speed: number): number {
  const strength = strengthOf(material);
  return strength && Math.min((PRESSURE.strength * strength) / material.values.density, soundSpeedOf(material) * speed);
}

function speedOfCenter({ motion, center }: Source, start: number, end: number): number {
  const from = new Vector3(...center).applyMatrix4(matrixAt(motion, start));
  const to = new Vector3(...center).applyMatrix4(new Matrix4().fromArray(arrivalOf(motion, start, end)));
  return from.distanceTo(to) / (end - start);
}

/** Takes a point x to velocity + spin × (x - center). */
function launchMatrix({ velocity, spin }: LaunchVelocity, center: Vector3): number[] {
  const [x, y, z] = spin;
  const atOrigin = center.cross(new Vector3(x, y, z)).add(new Vector3(...velocity));
  return [0, z, -y, 0, -z, 0, x, 0, y, -x, 0, 0, ...atOrigin.toArray(), 0];
}
