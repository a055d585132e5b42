import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { fingerprintOf } from '../../packaging/solver-fingerprint.mts';
import { projectRoot } from '../support/shared';
import { SOLVING } from './artist';
import { autosavesIn, savedScene, test, writeSmallScene } from './fixtures';

test('a take is kept, compared side by side, and outlives a cleared cache @chromium', async ({ launch, folder }) => {
  const scenePath = writeSmallScene(folder);
  const artist = await launch({ scenePath });
  const { page, viewport } = artist;
  await artist.button('Bake').click();
  await artist.expectBaked(4);
  await artist.select('gravity');
  await artist.button('Keep take').click();
  await page.getByRole('tab', { name: 'Takes 1' }).click();
  await artist.type('Take name', 'Earth');
  await artist.type('Acceleration Y', '-1.6');
  await expect(page.getByRole('region', { name: 'Takes' })).toContainText('gravity: Acceleration 0, -9.81, 0 m/s²');
  await artist.expectBaked(1);
  await artist.button('Bake').click();
  await artist.expectBaked(4);

  await artist.button('Compare').click();
  await expect(viewport.locator('canvas')).toHaveCount(2);
  const drop = async (frame: number) => {
    await artist.scrubTo(frame);
    const heights = [];
    for (const pane of await viewport.locator('canvas').all())
      heights.push((await artist.find(await artist.pixels(pane), 'sand')).y);
    return heights[0] - heights[1];
  };
  expect(Math.abs(await drop(1))).toBeLessThan(2);
  expect(await drop(4)).toBeGreaterThan(20);
  expect((await savedScene(artist, scenePath)).takes).toMatchObject([{ name: 'Earth' }]);

  // Undoing in a copy, or deleting it there, leaves the first file's take.
  await artist.withFile(join(folder, 'copy.silt'), () => artist.press('Control+Shift+s'));
  await expect(page).toHaveTitle('copy.silt – Silt');
  await artist.press('Control+z');
  await expect(page).toHaveTitle(/•/);
  await artist.press('Control+Shift+z');
  await expect(page).toHaveTitle('copy.silt – Silt');
  await artist.button('Delete Earth').click();
  await savedScene(artist, join(folder, 'copy.silt'));
  await artist.withFile(scenePath, () => artist.press('Control+o'));
  await expect(page).toHaveTitle('small.silt – Silt');
  await artist.command('Select gravity');

  await artist.menu('File', 'Cache');
  await artist.button('Clear…').click();
  await artist.button('Clear').click();
  await artist.button('Done').click();
  await artist.expectBaked(1);
  await artist.button('Restore').click();
  await expect(artist.field('Acceleration Y')).toHaveValue('-9.81');
  await artist.expectBaked(4);

  await test.step('under a later solver it plays as it was kept, but never as the scene', async () => {
    await savedScene(artist, scenePath);
    await expect.poll(() => autosavesIn(folder)).toEqual([]);
    const { hash } = await fingerprintOf(projectRoot);
    await page.route('**/assets/main-*.js', async (route) => {
      const script = readFileSync(join(projectRoot, 'out/renderer', new URL(route.request().url()).pathname), 'utf8');
      await route.fulfill({
        contentType: 'text/javascript',
        body: script.replaceAll(hash, 'a later solver'),
      });
    });
    await page.reload();
    await artist.expectBaked(1);
    await page.getByRole('tab', { name: 'Takes' }).click();
    await artist.button('Compare').click();
    const [take, scene] = [viewport.locator('.pane').first(), viewport.locator('.pane').last()];
    await expect(take).toContainText('Baked by another version of Silt');
    const heightAt = async (frame: number) => {
      await artist.scrubTo(frame);
      await expect(take).toContainText(new RegExp(`Frame ${frame} · \\d+ particles`));
      return (await artist.find(await artist.pixels(take.locator('canvas')), 'sand')).y;
    };
    expect((await heightAt(4)) - (await heightAt(1))).toBeGreaterThan(20);
    await artist.scrubTo(4);
    await artist.button('Restore').click();
    await expect(page.getByRole('status').last()).toContainText('has to be baked again');
    const [panes, messages] = [await viewport.boundingBox(), await page.locator('.messages').boundingBox()];
    expect(messages.x).toBeGreaterThanOrEqual(panes.x + panes.width);
    await expect(scene).toContainText('Frame 4 is not baked');
  });
});

test('a playblast writes images and video', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder) });
  const { page } = artist;
  const record = async (format: string, path: string) => {
    await artist.menu('Export', 'Playblast');
    await artist.choose('Format', format);
    await artist.choose('Size', '640 × 360');
    await artist.withFile(path, () => artist.button('Record…').click());
    await expect(page.getByRole('status').filter({ hasText: path.replace('.png', '') })).toBeVisible(SOLVING);
  };

  await record('PNG sequence', join(folder, 'shots', 'fall.png'));
  const names = readdirSync(join(folder, 'shots'));
  expect(names).toEqual(['fall.0001.png', 'fall.0002.png', 'fall.0003.png', 'fall.0004.png']);
  const [first, last] = await Promise.all(
    [0, 3].map((k) => artist.find(readFileSync(join(folder, 'shots', names[k]), 'base64'), 'sand')),
  );
  expect(last.y - first.y).toBeGreaterThan(20);

  for (const [format, name] of [
    ['WebM video', 'fall.webm'],
    ['MP4 video', 'fall.mp4'],
  ]) {
    await record(format, join(folder, name));
    const video = await new Input({
      source: new BufferSource(readFileSync(join(folder, name))),
      formats: ALL_FORMATS,
    }).getPrimaryVideoTrack();
    expect([video.displayWidth, video.displayHeight, (await video.computePacketStats()).packetCount]).toEqual([
      640, 360, 4,
    ]);
    expect(await video.computeDuration()).toBeCloseTo(4 / 24, 1);
  }
});

test('a wedge is baked to a contact sheet, and one click adopts a variant @chromium', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder) });
  const sheet = artist.page.getByRole('region', { name: 'Contact sheet' });
  await artist.press('F10');
  await artist.button('Add a Wedge').click();
  await expect(sheet).toContainText('Friction angle');
  await artist.choose('Node', 'gravity');
  await artist.type('From', '-200 cm/s²');
  await artist.type('To', '-10');
  await expect(sheet.getByText('Not baked')).toHaveCount(3);
  await artist.button('Bake variants').click();
  await expect(sheet.getByText('Not baked')).toHaveCount(0, SOLVING);

  const heights = [];
  for (const image of await sheet.locator('img').all())
    heights.push((await artist.find((await image.getAttribute('src')).split(',')[1], 'sand')).y);
  expect(heights[1] - heights[0]).toBeGreaterThan(5);
  expect(heights[2] - heights[1]).toBeGreaterThan(5);

  await artist.button('Acceleration 0, -6, 0 m/s²').click();
  await artist.expectBaked(4);
  await artist.command('Select gravity');
  await expect(artist.field('Acceleration Y')).toHaveValue('-6');
});
