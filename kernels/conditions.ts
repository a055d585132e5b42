import type { World } from './world';

/** The world for one interval. Its keyed values are taken at the interval's middle, and stay constant through it. */
export function worldDuring(world: World, start: number, length: number): World {
  if (!world.conditions?.moving) return world;
  const now = world.conditions.at(start + length / 2);
  return {
    ...world,
    gravity: now.gravity,
    materials: world.materials.map((material, k) => ({ ...material, values: now.materials[k] })),
    colliders: world.colliders.map((collider, k) => ({ ...collider, ...now.colliders[k] })),
    meshColliders: world.meshColliders.map((collider, k) => ({ ...collider, ...now.meshColliders[k] })),
    fields: world.fields.map((field, k) => ({ ...field, ...now.fields[k] })),
  };
}
