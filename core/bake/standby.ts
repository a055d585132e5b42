/** Live solving bakes one frame at a time, so the stepper of a bake waits a little in case the next starts from it. */
import type { Stepper } from './stepper';

const STANDBY_MS = 5000;

const waiting = new WeakMap<GPUDevice, { stepper: Stepper; key: string; timer: ReturnType<typeof setTimeout> }>();

/** `key` is that of the frame at which the stepper stands. */
export function putOnStandby(device: GPUDevice, key: string, stepper: Stepper): void {
  takeFromStandby(device);
  waiting.set(device, { stepper, key, timer: setTimeout(() => takeFromStandby(device), STANDBY_MS) });
}

/** The waiting stepper if it stands at the frame with this key. Any other gives up its memory. */
export function takeFromStandby(device: GPUDevice, key?: string): Stepper | undefined {
  const found = waiting.get(device);
  if (!found) return undefined;
  waiting.delete(device);
  clearTimeout(found.timer);
  if (found.key === key) return found.stepper;
  found.stepper.destroy();
  return undefined;
}
