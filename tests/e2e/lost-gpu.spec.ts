import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { type Artist, SOLVING } from './artist';
import { test, writeSmallScene } from './fixtures';

async function gpuProcessOf({ editor, page }: Artist): Promise<number | undefined> {
  if (editor.electronApp) {
    return editor.electronApp.evaluate(({ app }) => app.getAppMetrics().find(({ type }) => type === 'GPU')?.pid);
  }
  const session = await page.context().browser().newBrowserCDPSession();
  return (await session.send('SystemInfo.getProcessInfo')).processInfo.find(({ type }) => type === 'GPU')?.id;
}

/** Imitates a driver reset, which loses WebGPU's device and every WebGL context. */
async function killGpuProcess(artist: Artist) {
  process.kill(await gpuProcessOf(artist), 'SIGKILL');
}

async function bakedCount({ playhead }: Artist) {
  return Number(/, (\d+) of /.exec(await playhead.getAttribute('aria-valuetext'))[1]);
}

async function bakeSomeMore(artist: Artist) {
  const before = await bakedCount(artist);
  await artist.timeline.getByRole('button', { name: 'Bake' }).click();
  await expect.poll(() => bakedCount(artist), SOLVING).toBeGreaterThan(before + 2);
}

/** Destroys the solver's device at a readback. While `lacks` says so, the browser gives no adapter, or no device. */
function meddleWithGpu(artist: Artist, fatalReadback = Infinity) {
  return artist.page.workers()[0].evaluateHandle((fatal) => {
    const state = { lacks: '', readbacks: 0 };
    const [{ createBuffer }, { requestAdapter }] = [GPUDevice.prototype, GPU.prototype];
    const { requestDevice } = GPUAdapter.prototype;
    GPUDevice.prototype.createBuffer = function (descriptor) {
      if (descriptor.label === 'readback' && ++state.readbacks === fatal) this.destroy();
      return createBuffer.call(this, descriptor);
    };
    GPU.prototype.requestAdapter = async function (options) {
      return state.lacks === 'adapter' ? null : requestAdapter.call(this, options);
    };
    GPUAdapter.prototype.requestDevice = function (descriptor) {
      return requestDevice.call(
        this,
        state.lacks === 'device' ? { requiredLimits: { maxBindGroups: 1e6 } } : descriptor,
      );
    };
    return state;
  }, fatalReadback);
}

test('the editor carries on, however often the GPU is lost', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder) });
  await artist.type('End', '5000');
  const picture = await artist.pixels();
  // Chromium withholds the GPU from a page after two losses, and gives it up altogether after three.
  for (const loss of [1, 2, 3, 4]) {
    await test.step(`loss ${loss}`, async () => {
      await bakeSomeMore(artist);
      const finished = await bakedCount(artist);
      await killGpuProcess(artist);
      await expect(artist.node('solver')).toContainText(/the GPU was lost.*bake again/);
      await expect(artist.timeline).toContainText('frames baked');
      expect(await bakedCount(artist)).toBeGreaterThanOrEqual(finished);
      await expect.poll(async () => (await artist.pixels()) === picture).toBe(true);
    });
  }
  await bakeSomeMore(artist);
});

test('a bake after a lost device gives the frames of one that was never stopped', async ({ launch, folder }) => {
  const scenePath = writeSmallScene(folder);
  const cached = async (artist: Artist) => {
    await expect(artist.timeline).toContainText('All 60 frames baked');
    const { cacheDir } = artist.editor;
    const names = readdirSync(cacheDir, { recursive: true, encoding: 'utf8' }).filter((name) => /\.frame$/.test(name));
    const frames = names.sort().map((name) => [name, readFileSync(join(cacheDir, name), 'base64')]);
    await artist.editor.close();
    return frames;
  };
  const artist = await launch({ scenePath });
  await artist.type('End', '60');
  const outage = await meddleWithGpu(artist, 50);
  const bakeLacking = async (lacks: string) => {
    await outage.evaluate((state, what) => Object.assign(state, { lacks: what }), lacks);
    await artist.timeline.getByRole('button', { name: 'Bake' }).click();
  };
  await bakeLacking('');
  await expect(artist.node('solver')).toContainText('the GPU was lost', SOLVING);
  await expect(artist.timeline).toContainText(/[1-5]\d of 60 frames baked/);
  await bakeLacking('adapter');
  await expect(artist.page.getByText('The GPU was lost and has not come back')).toBeVisible();
  await bakeLacking('device');
  await expect(artist.page.getByText('The GPU could not be opened')).toBeVisible();
  const before = await outage.evaluate(({ readbacks }) => readbacks);
  await bakeLacking('');
  await artist.expectBaked(60);
  const after = await outage.evaluate(({ readbacks }) => readbacks);
  const resumed = await cached(artist);
  expect(resumed).toHaveLength(60);

  const steady = await launch({ scenePath, cacheDir: join(folder, 'steady'), profileDir: join(folder, 'other') });
  await steady.type('End', '60');
  const whole = await meddleWithGpu(steady);
  await steady.timeline.getByRole('button', { name: 'Bake' }).click();
  await steady.expectBaked(60);
  // This shows that the bake did not start again from the first frame.
  expect(after - before).toBeLessThan((await whole.evaluate(({ readbacks }) => readbacks)) - 15);
  expect(await cached(steady)).toEqual(resumed);
});

test('the viewport says when it has lost its context, and draws the same again @chromium', async ({
  launch,
  folder,
}) => {
  const artist = await launch({ scenePath: writeSmallScene(folder) });
  const picture = await artist.pixels();
  const context = await artist.viewport
    .locator('canvas')
    .evaluateHandle((canvas: HTMLCanvasElement) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context'));
  await context.evaluate((extension) => extension.loseContext());
  await expect(artist.viewport).toContainText('The GPU was lost');
  await context.evaluate((extension) => extension.restoreContext());
  await expect(artist.viewport).toContainText('Frame 1 · ');
  expect((await artist.pixels()) === picture).toBe(true);
});

test('a playblast that loses its context writes no blank frames @chromium', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder) });
  await artist.page.evaluate(() => {
    const { toBlob } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.toBlob = function (...values) {
      this.getContext('webgl2').getExtension('WEBGL_lose_context')?.loseContext();
      toBlob.apply(this, values);
    };
  });
  await artist.menu('Export', 'Playblast');
  await artist.choose('Format', 'PNG sequence');
  await artist.withFile(join(folder, 'shots', 'fall.png'), () => artist.button('Record…').click());
  await expect(artist.page.getByText('The GPU was lost during the playblast')).toBeVisible(SOLVING);
  expect(existsSync(join(folder, 'shots'))).toBe(false);
});

test('a GPU that is lost while the kernels compile is named, and comes back', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder) });
  await artist.type('End', '5000');
  const [worker] = artist.page.workers();
  const compiling = await worker.evaluateHandle(() => {
    const { createComputePipelineAsync } = GPUDevice.prototype;
    const begun = new Promise<void>((resolve) => {
      GPUDevice.prototype.createComputePipelineAsync = function (descriptor) {
        if (descriptor.label.startsWith('solve/')) resolve();
        return createComputePipelineAsync.call(this, descriptor);
      };
    });
    return { begun };
  });
  await artist.timeline.getByRole('button', { name: 'Bake' }).click();
  await compiling.evaluate(({ begun }) => begun);
  await killGpuProcess(artist);
  await expect(artist.node('solver')).toContainText('the GPU was lost');
  await bakeSomeMore(artist);
});
