/**
 * Live solving bakes one frame at a time, so a bake's stepper is kept for a while in case the next bake continues it.
 */
import type { Stepper } from './stepper';

const IDLE_MS = 5000;

const waiting = new WeakMap<GPUDevice, { stepper: Stepper; key: string; timer: ReturnType<typeof setTimeout> }>();

/** `key` is that of the last frame that the stepper solved. */
export function keepIdle(device: GPUDevice, key: string, stepper: Stepper): void {
  takeIdle(device);
  waiting.set(device, { stepper, key, timer: setTimeout(() => takeIdle(device), IDLE_MS) });
}

/** The idle stepper, if its last frame has this key. Any other is destroyed, to free its GPU memory. */
export function takeIdle(device: GPUDevice, key?: string): Stepper | undefined {
  const found = waiting.get(device);
  if (!found) return undefined;
  waiting.delete(device);
  clearTimeout(found.timer);
  if (found.key === key) return found.stepper;
  found.stepper.destroy();
  return undefined;
}
