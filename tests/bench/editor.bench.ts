import { readFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { writeScene } from '../../main/disk/scenes';
import { hasChromium } from '../support/editor';
import { benchmark, figure, whole } from './harness/benchmark';
import { cachedMillion } from './harness/million';
import { openEditor } from './harness/page';
import { median, timed } from './harness/stopwatch';

const FRAMES = 60;
/** Too far apart for the editor to have read them ahead. */
const CACHED = [10, 17, 24, 31, 38, 45, 52];
const BAKED = 4;
const LONG_TASK_MS = 50;
const PAUSE_MS = 1500;
/** The page is asked seldom, so that asking does not slow it. */
const PATIENCE = { timeout: 600_000, interval: 500 };

const PLAYHEAD = `document.querySelector('[aria-label="Playhead"]')`;
const BAKED_COUNT = `/, (\\d+) of /.exec(${PLAYHEAD}.ariaValueText)[1]`;
const BAKE_BUTTON = `[...document.querySelectorAll('button')].find((button) => button.innerText.trim() === 'Bake')`;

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
    const { wall, result } = await timed(() => readFileSync(join(entry.parentPath, entry.name)));
    if (result.length > count) times.push(1e3 * wall);
  }
  return median(times);
}

benchmark('Editor', async (sheet) => {
  if (!hasChromium) sheet.skip('there is no Chromium. "npm test" installs one.');
  const { folder, scene, cacheDir, count } = await cachedMillion(FRAMES, CACHED);
  const scenePath = join(folder, 'million.silt');
  await writeScene(scenePath, scene, cacheDir);
  const page = await openEditor(scenePath, cacheDir, `(${watchPage})(${12 * count})`);
  const until = (expression: string) => expect.poll(() => page.evaluate(expression), PATIENCE).toBe(true);
  await until('window.seen?.uploaded > 0');

  const scrubs: number[] = [];
  for (const index of CACHED) {
    await sleep(PAUSE_MS);
    await page.click(PLAYHEAD, (index + 0.5) / FRAMES);
    await until('seen.uploaded > 0');
    expect(await page.evaluate('document.body.innerText')).not.toContain('is not baked');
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

  await page.click(PLAYHEAD, 0.5 / FRAMES);
  await sleep(PAUSE_MS);
  await page.evaluate('seen.longTasks.length = 0');
  await page.click(BAKE_BUTTON);
  const baking = await timed(() => until(`${BAKED_COUNT} >= ${CACHED.length + BAKED}`));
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
