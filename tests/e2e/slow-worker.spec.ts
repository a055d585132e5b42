/** What the artist does while the worker has yet to answer, as it may for seconds in a heavy scene. */
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Route } from '@playwright/test';
import { SOLVING } from './artist';
import { test, WITH_BALL, writeSmallScene } from './fixtures';

test('no command is lost while a cancelled job comes to a stop @chromium', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder, WITH_BALL) });
  const { page, playhead, timeline } = artist;
  await page.setViewportSize({ width: 1280, height: 720 });

  await test.step('a recording is over once it is discarded, and the next one starts', async () => {
    await artist.button('Live').click();
    await expect.poll(() => artist.frame(), SOLVING).toBeGreaterThan(4);
    await artist.whileWorkerIsSilent(async () => {
      await artist.button('Discard').click();
      await expect(artist.button('Discard')).toHaveCount(0);
      await artist.type('End', '9');
      await artist.press('Control+z');
      await expect(playhead).toHaveAttribute('aria-valuemax', '4');
      await artist.type('End', '5000');
      await artist.button('Live').click();
    });
    await expect.poll(() => artist.frame(), SOLVING).toBeGreaterThan(5);
    // Undo also discards a recording. If the recording is still empty, the edit before it is kept.
    await artist.press('Control+z');
    await expect(artist.button('Bake')).toBeVisible();
    await expect(playhead).toHaveAttribute('aria-valuemax', '5000');
  });

  await test.step('a bake follows one that an edit has stopped', async () => {
    await artist.button('Bake').click();
    await expect(timeline).toContainText('Solving frame', SOLVING);
    await artist.whileWorkerIsSilent(async () => {
      await artist.type('FPS', '50');
      await artist.type('End', '3');
      await artist.press('Control+b');
    });
    await expect(timeline).toContainText('All 3 frames baked', SOLVING);
  });

  await test.step('a take is kept of a bake that undo has just brought back', async () => {
    await artist.type('FPS', '25');
    await artist.expectBaked(1);
    await artist.whileWorkerIsSilent(() => artist.press('Control+z', 'Shift+T'));
    await expect(page.getByRole('tab', { name: 'Takes 1' })).toBeVisible();
  });

  await test.step('an export follows one that is cancelled', async () => {
    await artist.type('End', '5000');
    await artist.withFile(join(folder, 'long.abc'), () => artist.press('Control+e'));
    await expect(timeline).toContainText('Solving frame', SOLVING);
    await artist.whileWorkerIsSilent(async () => {
      await artist.button('Cancel').click();
      await artist.type('End', '3');
      await artist.press('Control+e');
    });
    await artist.type('File name or path', join(folder, 'short.abc'));
    await expect(page.getByRole('status').filter({ hasText: 'short.abc' })).toBeVisible(SOLVING);
    expect(['long.abc', 'short.abc'].map((name) => existsSync(join(folder, name)))).toEqual([false, true]);
  });

  await test.step('an export that has to wait writes the scene that it was asked for', async () => {
    await artist.menu('Export', 'PLY');
    await artist.field('File name or path').waitFor();
    await artist.whileWorkerIsSilent(async () => {
      await artist.type('File name or path', join(folder, 'frames', 'sand.ply'));
      await expect(timeline).toContainText('Starting the solver');
      await artist.type('End', '2');
      await artist.type('FPS', '25');
    });
    await expect(page.getByRole('status').filter({ hasText: 'sand.####.ply' })).toBeVisible(SOLVING);
    expect(readdirSync(join(folder, 'frames'))).toHaveLength(3);
    // Its frames came from the cache, and none were solved at the new rate.
    await expect(timeline).toContainText('1 of 2 frames baked');
  });
});

test('commands given before the worker answers are kept @chromium', async ({ launch, folder }) => {
  const artist = await launch();
  const { page, timeline } = artist;

  await test.step('a scene chosen while the adapter is sought is not replaced by the first sample', async () => {
    const held: Route[] = [];
    await page.route('**/assets/main-*.js', (route) => void held.push(route));
    await page.reload();
    await artist.withFile(writeSmallScene(folder), () => artist.menu('File', 'Open…'));
    await expect(page).toHaveTitle('small.silt – Silt');
    await expect.poll(() => held.length).toBe(1);
    await held[0].continue();
    await expect(timeline).toContainText('1 of 4 frames baked');
    await artist.select('solver');
    await expect(page).toHaveTitle('small.silt – Silt');
  });

  await test.step('Undo takes back a recording that has not begun', async () => {
    await artist.whileWorkerIsSilent(async () => {
      await artist.button('Live').click();
      await artist.press('Control+z');
      await expect(artist.button('Discard')).toHaveCount(0);
    });
    await expect(timeline).toContainText('1 of 4 frames baked');
  });

  await test.step('a scene is baked as soon as it is mended', async () => {
    await artist.type('Spacing', '-1');
    await expect(timeline).toContainText('Nothing to bake');
    await artist.whileWorkerIsSilent(async () => {
      await artist.press('Control+z');
      await artist.button('Bake').click();
    });
    await artist.expectBaked(4);
  });
});
