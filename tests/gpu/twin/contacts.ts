import type { World } from '../../../kernels/world';
import { add, dot, norm, scale, subtract, type Vector } from './algebra';
import { normalAt, signedDistance } from './colliders';
import type { TwinContact, TwinParticle } from './particle';

export function contactsWith({ colliders }: World, x: Vector): TwinContact[] {
  return colliders.map((c) => ({
    normal: normalAt(c, x),
    distance: signedDistance(c, x),
    friction: c.friction,
    velocityChange: [0, 0, 0],
  }));
}

/** The three nearest that no nearer one occludes, in the slots that the GPU gives them. */
export function nearestOf(contacts: TwinContact[], spacing: number) {
  const none = { normal: [0, 0, 0], distance: 1e30, friction: 0, velocityChange: [0, 0, 0] };
  const occludes = (near: TwinContact, far: TwinContact) =>
    near.distance <= far.distance && near.distance - far.distance * dot(near.normal, far.normal) < 0.02 * spacing;
  let slots = [none, none, none];
  for (const contact of contacts) {
    if (slots.some((held) => occludes(held, contact))) continue;
    slots = slots.map((held) => (occludes(contact, held) ? none : held));
    const farthest = slots.findIndex(({ distance }) => distance === Math.max(...slots.map((held) => held.distance)));
    if (contact.distance < slots[farthest].distance) slots[farthest] = contact;
  }
  return slots.filter((held) => held !== none);
}

function minNormalSpeed(gap: number, { gravity, spacing }: World, dt: number) {
  return -gap * (gap < 0 ? 0.32 * Math.sqrt(norm(gravity) / spacing) : 1 / dt);
}

/** True if each particle lies behind the plane of one of the other's contacts. */
export function isWalledOff(p: TwinParticle, b: TwinParticle) {
  const isBehind = (from: TwinParticle, to: TwinParticle) =>
    from.contacts.some(({ normal, distance }) => dot(subtract(to.x, from.x), normal) + Math.max(distance, 0) < 0);
  return isBehind(p, b) && isBehind(b, p);
}

/** Limits a shift of position, so that it does not move the particle into a collider. */
export function clearOfContacts(p: TwinParticle, wanted: Vector, spacing: number) {
  if (p.contacts.some(({ distance }) => distance < 0.2 * spacing)) return [0, 0, 0];
  let shift = scale(wanted, Math.min(1, (0.04 * spacing) / norm(wanted)));
  for (const [pass, { normal, distance }] of [...p.contacts, ...p.contacts].entries()) {
    const pressing = Math.min(dot(shift, normal) + Math.max(distance - spacing / 2, 0), 0);
    if (pass >= p.contacts.length && pressing < -1e-3 * spacing) return [0, 0, 0];
    shift = subtract(shift, scale(normal, pressing));
  }
  return shift;
}

export function collide(p: TwinParticle, world: World, dt: number) {
  const gaps = p.contacts.flatMap((a) =>
    p.contacts.map((b) => (dot(a.normal, b.normal) < -0.8 ? a.distance + b.distance : Infinity)),
  );
  const radius = Math.max(Math.min(world.spacing, ...gaps) / 2, 0);
  for (const contact of p.contacts) {
    const free = subtract(p.v, contact.velocityChange);
    const normalChange = Math.max(0, minNormalSpeed(contact.distance - radius, world, dt) - dot(free, contact.normal));
    const slip = subtract(free, scale(contact.normal, dot(free, contact.normal)));
    const sticks = norm(slip) <= contact.friction * normalChange;
    contact.velocityChange = subtract(
      scale(contact.normal, normalChange),
      sticks ? slip : scale(slip, (contact.friction * normalChange) / norm(slip)),
    );
    p.v = add(free, contact.velocityChange);
  }
}

export function ccdPrimitives(p: TwinParticle, world: World, dt: number) {
  for (const { normal, distance } of contactsWith(world, p.x)) {
    const minSpeed = minNormalSpeed(distance - 0.1 * world.spacing, world, dt);
    p.v = add(p.v, scale(normal, Math.max(0, minSpeed - dot(p.v, normal))));
  }
}
