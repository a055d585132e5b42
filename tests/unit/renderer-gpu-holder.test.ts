import { expect, test } from 'vitest';
import { GpuHolder } from '../../renderer/worker/gpu-holder';

const LIMITS = { maxBufferSize: 2 ** 28, maxStorageBufferBindingSize: 2 ** 27, maxTextureDimension2D: 8192 };

/** A browser that offers the adapter of this name, or none. Destroying a device loses it. */
function machine(offered: string | null) {
  const state = { offered, devices: 0 };
  async function requestDevice() {
    state.devices++;
    let destroy: (info: object) => void;
    const lost = new Promise((resolve) => {
      destroy = resolve;
    });
    return { limits: LIMITS, lost, destroy };
  }
  const requestAdapter = async () =>
    state.offered && { info: { device: state.offered }, limits: LIMITS, features: new Set(), requestDevice };
  return { state, holder: new GpuHolder(() => [{ requestAdapter } as unknown as GPU]) };
}

test('one device serves all who ask', async () => {
  const { state, holder } = machine('Radeon');
  const [first, second] = await Promise.all([holder.open(), holder.open()]);
  expect(second).toBe(first);
  expect(state.devices).toBe(1);
});

test('an adapter that was missing at the start is found later', async () => {
  const { state, holder } = machine(null);
  await expect(holder.open()).rejects.toThrow('No WebGPU adapter was found');
  state.offered = 'Radeon';
  expect((await holder.open()).report.name).toBe('Radeon');
});

test('software does not take the place of a GPU that is resetting', async () => {
  const { state, holder } = machine('Radeon');
  const { device } = await holder.open();
  state.offered = 'SwiftShader';
  device.destroy();
  await device.lost;
  await expect(holder.open()).rejects.toThrow('has not come back');
  state.offered = 'Radeon';
  expect((await holder.open()).device).not.toBe(device);
});
