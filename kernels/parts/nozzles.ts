import { Matrix4 } from 'three';
import { BYTES, Records } from '../layout';
import type { Interval, Triple, World } from '../world';
import { poseStep } from './poses';

/** In spacings a step, for each step. A harder push would squeeze more than the iterations can answer. */
const HARDEST_PUSH = 0.25;

export function nozzleStride({ materials }: World, { nozzles = [] }: Interval): number {
  return nozzles.length > 0 ? materials.length : 0;
}

/** The table of lib/nozzles.wgsl: a row for each step, with an entry for each material. */
export function packNozzles(world: World, interval: Interval, origin: Triple): ArrayBuffer {
  const { start, dt, steps, nozzles = [] } = interval;
  const stride = nozzleStride(world, interval);
  const records = Records.allocate(BYTES.nozzle, Math.max(stride * steps, world.materials.length, 1));
  for (const { material, motion, launch, inherit, flowRate, acceleration } of nozzles) {
    const push = Math.min(acceleration * dt, (HARDEST_PUSH * world.spacing) / dt);
    for (let step = 0; step < steps; step++) {
      const at = records.at(step * stride + material);
      records.floats.set([push, flowRate], at + 16);
      records.integers[at + 18] = Number(!motion);
      if (!motion) continue;
      const { localToWorld, worldToLocal, rate } = poseStep(motion, start + step * dt, dt, origin);
      const launched = localToWorld.multiply(new Matrix4().fromArray(launch)).elements;
      const field = new Matrix4().fromArray(launched.map((value, i) => value + inherit * rate.elements[i]));
      records.floats.set(field.multiply(worldToLocal).elements, at);
    }
  }
  return records.buffer;
}
