/** Finds the likely cause of a failed solve in the scene, from where and when it failed. */
import { Matrix4, Vector3 } from 'three';
import { worldDuring } from '../../kernels/conditions';
import type { FaultSite } from '../../kernels/fault';
import { arrivalOf } from '../../kernels/jumps';
import { launchAt } from '../emission/flow';
import { matrixAt, type Part } from '../geometry/shape';
import { insideTestOf, nearSurfaceTestOf } from '../sampling/proximity';
import { rounded } from '../wording';
import { boxOf } from './escape';
import type { Plan, Simulation } from './plan';
import { speedBoundsOf } from './speed-bounds';
import { substepsForFrame } from './time-step';

/** In spacings. An instability is usually detected a few particles away from its cause. */
const NEARBY = 3;
/** A fixed step counts as the cause if it is this many times longer than the automatic one. */
const TOO_LONG = 2;

/** A clause with the cause and what to do about it. */
export function causeOf(simulation: Simulation, site: FaultSite): string {
  const { plan } = simulation;
  return (
    settingsCause(plan, site) ??
    colliderCause(simulation, site) ??
    pinCause(plan, site) ??
    streamCause(plan, site) ??
    'no collider, pin or stream is near and shorter steps did not help, so weaken the forces on it or soften it'
  );
}

function settingsCause(plan: Plan, { time }: FaultSite): string | undefined {
  const { fps, timeStep, world } = plan;
  if (world.method === 'plain-jacobi') return 'undamped Jacobi is unstable, so choose another Method on the Solver';
  if (timeStep === 'auto') return undefined;
  const now = worldDuring(world, time, 1 / fps);
  const automatic = { ...plan, world: now, timeStep: 'auto' as const };
  const needed = 1 / fps / substepsForFrame(automatic, speedBoundsOf(now, [world.particles], time, 1 / fps)).steps;
  if (timeStep < TOO_LONG * needed) return undefined;
  return `the Solver's time step of ${rounded(timeStep)} s is too long, so set it to Auto or to ${rounded(needed)} s`;
}

function isNear(part: Part, { position, time }: FaultSite, spacing: number): boolean {
  const point = new Vector3(...position);
  const reach = NEARBY * spacing;
  // The ground has no triangles.
  if (part.primitive === 'ground') return point.applyMatrix4(matrixAt(part.pose, time).invert()).y < reach;
  return (
    nearSurfaceTestOf([part], time, reach)(point, time) ||
    (Boolean(part.primitive) && insideTestOf([part], time)(point, time))
  );
}

function speedAt({ pose }: Pick<Part, 'pose'>, { position, time }: FaultSite, fps: number): number {
  const moment = 0.01 / fps;
  const point = new Vector3(...position);
  const later = point.clone().applyMatrix4(matrixAt(pose, time).invert());
  return later.applyMatrix4(new Matrix4().fromArray(arrivalOf(pose, time, time + moment))).distanceTo(point) / moment;
}

function colliderCause({ plan, colliders }: Simulation, site: FaultSite): string | undefined {
  const near = colliders.flatMap(({ nodeName, parts }) => {
    const touching = parts.filter((part) => isNear(part, site, plan.world.spacing));
    const speed = Math.max(...touching.map((part) => speedAt(part, site, plan.fps)));
    const isMoving = touching.some(({ pose, positions }) => pose.moving || positions.moving);
    return touching.length > 0 ? { name: JSON.stringify(nodeName), speed, isMoving } : [];
  });
  const [fastest, other] = near.sort((a, b) => b.speed - a.speed || Number(b.isMoving) - Number(a.isMoving));
  if (!fastest) return undefined;
  if (!fastest.isMoving) return `it is pressed against collider ${fastest.name}, so give it room or slow it down`;
  if (other) return `it is squeezed between colliders ${fastest.name} and ${other.name}, so leave it more room`;
  const speed = fastest.speed > 0 ? ` at ${rounded(fastest.speed)} m/s` : '';
  return `collider ${fastest.name} strikes it${speed}, so slow that down`;
}

function pinCause({ emission, world, fps }: Plan, site: FaultSite): string | undefined {
  const pin = emission.pinRegions.find((region) => region.pose.moving && isNear(region, site, world.spacing));
  return pin && `a pin drags it at ${rounded(speedAt(pin, site, fps))} m/s, so slow the pin down or leave it more room`;
}

function streamCause({ emission, world }: Plan, { position, time }: FaultSite): string | undefined {
  const stream = emission.sources.find(({ flow, motion, positions, start, end }) => {
    const local = new Vector3(...position).applyMatrix4(matrixAt(motion, time).invert());
    return flow && start <= time && time <= end && boxOf(positions).distanceToPoint(local) < NEARBY * world.spacing;
  });
  if (!stream?.flow) return undefined;
  const speed = Math.hypot(...launchAt(stream.flow, time).velocity);
  return `a stream enters there at ${rounded(speed)} m/s, so slow it down or give it room`;
}
