import type { World } from '../../../kernels/world';
import { add, dot, norm, scale, subtract, type Vector } from './algebra';
import { normalAt, signedDistance } from './colliders';
import type { TwinContact, TwinParticle } from './particle';

export function contactsWith({ colliders }: World, x: Vector): TwinContact[] {
  return colliders.map((c) => ({
    normal: normalAt(c, x),
    distance: signedDistance(c, x),
    friction: c.friction,
    push: [0, 0, 0],
  }));
}

/** The three nearest that no nearer one hides, in the slots that the GPU gives them. */
export function nearestOf(contacts: TwinContact[], spacing: number) {
  const none = { normal: [0, 0, 0], distance: 1e30, friction: 0, push: [0, 0, 0] };
  const hides = (near: TwinContact, far: TwinContact) =>
    near.distance <= far.distance && near.distance - far.distance * dot(near.normal, far.normal) < 0.02 * spacing;
  let slots = [none, none, none];
  for (const contact of contacts) {
    if (slots.some((held) => hides(held, contact))) continue;
    slots = slots.map((held) => (hides(contact, held) ? none : held));
    const farthest = slots.findIndex(({ distance }) => distance === Math.max(...slots.map((held) => held.distance)));
    if (contact.distance < slots[farthest].distance) slots[farthest] = contact;
  }
  return slots.filter((held) => held !== none);
}

function lowestSpeed(distance: number, spacing: number, dt: number) {
  const gap = distance - spacing / 2;
  return -gap / (gap < 0 ? 0.1 : dt);
}

export function collide(p: TwinParticle, spacing: number, dt: number) {
  for (const contact of p.contacts) {
    const free = subtract(p.v, contact.push);
    const lift = Math.max(0, lowestSpeed(contact.distance, spacing, dt) - dot(free, contact.normal));
    const slip = subtract(free, scale(contact.normal, dot(free, contact.normal)));
    const sticks = norm(slip) <= contact.friction * lift;
    contact.push = subtract(
      scale(contact.normal, lift),
      sticks ? slip : scale(slip, (contact.friction * lift) / norm(slip)),
    );
    p.v = add(free, contact.push);
  }
}

export function guard(p: TwinParticle, world: World, dt: number) {
  for (const { normal, distance } of contactsWith(world, p.x)) {
    const lowest = Math.max(lowestSpeed(distance, world.spacing, dt), -distance / dt);
    p.v = add(p.v, scale(normal, Math.max(0, lowest - dot(p.v, normal))));
  }
}
