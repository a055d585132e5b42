/// <reference path="./fingerprint.d.ts" />
import { SOLVER_FINGERPRINT } from 'virtual:solver-fingerprint';
import { digestOf } from './data-digest';
import type { Plan } from './plan';
import { planUntil } from './plan-until';

export { SOLVER_FINGERPRINT };

/** The names of materials and cloths appear only in messages, so renaming a node must not change a key. */
export function withoutLabels({ world, ...plan }: Plan): unknown {
  const unlabelled = (items: { name: string }[]): object[] => items.map(({ name: _, ...item }) => item);
  return { ...plan, world: { ...world, materials: unlabelled(world.materials), cloths: unlabelled(world.cloths) } };
}

/** The identity of a whole plan under this solver. */
export function keyOf(plan: Plan): Promise<string> {
  return digestOf([SOLVER_FINGERPRINT, withoutLabels(plan)]);
}

/** The identity of one frame: everything that decides it, and so every frame before it. */
export function frameKeyOf(plan: Plan, index: number): Promise<string> {
  return digestOf([SOLVER_FINGERPRINT, index, withoutLabels(planUntil(plan, index))]);
}
