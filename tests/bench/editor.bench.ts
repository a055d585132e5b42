import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { writeScene } from '../../main/disk/scenes';
import { hasChromium, launchEditor } from '../support/editor';
import { benchmark, figure, whole } from './harness/benchmark';
import { cachedMillion } from './harness/million';
import { median, timed } from './harness/stopwatch';

const FRAMES = 60;
/** Too far apart for the editor to have read them ahead. */
const CACHED = [10, 17, 24, 31, 38, 45, 52];
const BAKED = 3;
const LONG_TASK_MS = 50;
const PATIENCE = { timeout: 1_200_000 };

/** Runs in the page. It notes presses, uploads of positions and long tasks, and leaves out the drawing itself. */
function watchPage(positionBytes: number) {
  const seen = { pressed: 0, uploaded: 0, longTasks: [] as number[] };
  Object.assign(window, { seen });
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced'])
    gl[name] = () => undefined;
  for (const name of ['bufferData', 'bufferSubData']) {
    const upload = gl[name];
    gl[name] = function (...args) {
      upload.apply(this, args);
      if (args.some((data) => data?.byteLength >= positionBytes)) seen.uploaded = performance.now();
    };
  }
  addEventListener('pointerdown', ({ timeStamp }) => Object.assign(seen, { pressed: timeStamp, uploaded: 0 }), true);
  new PerformanceObserver((list) => seen.longTasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  });
}

async function readingMs(cacheDir: string, count: number) {
  const times = [];
  for (const entry of await readdir(cacheDir, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const { wall, result } = await timed(() => readFile(join(entry.parentPath, entry.name)));
    if (result.length > count) times.push(1e3 * wall);
  }
  return median(times);
}

benchmark('Editor', async (sheet) => {
  if (!hasChromium) sheet.skip('there is no Chromium. "npm test" installs one.');
  const { folder, scene, cacheDir, count } = await cachedMillion(FRAMES, CACHED);
  const scenePath = join(folder, 'million.silt');
  await writeScene(scenePath, scene, cacheDir);
  const { page, close } = await launchEditor({ shell: 'chromium', scenePath, cacheDir });
  onTestFinished(close);
  await page.addInitScript(watchPage, 12 * count);
  await page.reload();
  const untilUploaded = () => page.waitForFunction('seen.uploaded > 0', null, { ...PATIENCE, polling: 500 });
  await untilUploaded();

  const playhead = page.getByRole('slider', { name: 'Playhead' });
  const { width } = await playhead.boundingBox();
  const scrubs: number[] = [];
  for (const index of CACHED) {
    await page.waitForTimeout(1500);
    await playhead.click({ position: { x: (width * (index + 0.5)) / FRAMES, y: 10 }, ...PATIENCE });
    await untilUploaded();
    if (await page.getByText('is not baked').count()) throw new Error(`The editor did not find frame ${index + 1}.`);
    scrubs.push(await page.evaluate('seen.uploaded - seen.pressed'));
  }
  const [scrub, reading] = [median(scrubs), await readingMs(cacheDir, count)];
  sheet.table(`From the press to the upload of ${whole(count)} positions, in Chromium`, [
    { 'Each scrub (ms)': scrubs.map(whole).join(', ') },
  ]);
  sheet.verdict({
    work: 'Scrubbing to a cached frame of a million',
    silt: `${figure(scrub)} ms`,
    baseline: `Reading its file: ${figure(reading)} ms`,
    result: `${figure(scrub / reading)} times`,
    target: 'At most 2',
    holds: scrub <= 2 * reading,
  });

  await page.keyboard.press('Home');
  await page.waitForTimeout(1500);
  await page.evaluate('seen.longTasks.length = 0');
  await page.getByRole('button', { name: 'Bake', exact: true }).click(PATIENCE);
  const baking = await timed(() => page.getByText(`Solving frame ${BAKED + 2},`).waitFor(PATIENCE));
  const longTasks: number[] = await page.evaluate('seen.longTasks');
  sheet.verdict({
    work: `The page's tasks while a million bake, for ${figure(baking.wall)} s`,
    silt: longTasks.length > 0 ? `Longest: ${whole(Math.max(...longTasks))} ms` : `All under ${LONG_TASK_MS} ms`,
    baseline: '',
    result: `${longTasks.length} over ${LONG_TASK_MS} ms`,
    target: 'None',
    holds: longTasks.length === 0,
  });
});
