/** The table of wgsl/lib/kinematic/nozzle.wgsl: a row for each step, with an entry for each material. */
import { Matrix4 } from 'three';
import { layoutOf, StructArray } from '../shaders/layout';
import type { Interval, Triple, World } from '../world';
import { poseStep } from './poses';

/** In spacings per step squared. A harder push would compress the material more than the iterations can resolve. */
const MAX_ACCELERATION = 0.25;

export function nozzleStride({ materials }: World, { nozzles = [] }: Interval): number {
  return nozzles.length > 0 ? materials.length : 0;
}

export function packNozzles(world: World, interval: Interval, origin: Triple): ArrayBuffer {
  const { start, dt, steps, nozzles = [] } = interval;
  const stride = nozzleStride(world, interval);
  const table = new StructArray(layoutOf('Nozzle'), Math.max(stride * steps, world.materials.length, 1));
  for (const { material, motion, launch, inherit, flowRate, acceleration } of nozzles) {
    const maxVelocityChange = Math.min(acceleration * dt, (MAX_ACCELERATION * world.spacing) / dt);
    for (let step = 0; step < steps; step++) {
      const index = step * stride + material;
      table.set(index, { maxVelocityChange, flowRate, keepsVelocity: !motion });
      if (!motion) continue;
      const { localToWorld, worldToLocal, rate } = poseStep(motion, start + step * dt, dt, origin);
      const launched = localToWorld.multiply(new Matrix4().fromArray(launch)).elements;
      const field = new Matrix4().fromArray(launched.map((value, i) => value + inherit * rate.elements[i]));
      table.set(index, { velocityField: field.multiply(worldToLocal).elements });
    }
  }
  return table.buffer;
}
