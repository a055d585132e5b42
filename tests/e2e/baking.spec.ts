import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { SOLVING } from './artist';
import { test, writeSmallScene } from './fixtures';

test('an edit never leaves old frames showing as current @chromium', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder) });
  const { page } = artist;
  await artist.button('Bake').click();
  await artist.expectBaked(4);
  await artist.scrubTo(4);

  await test.step('moving, renaming and recolouring keep the bake', async () => {
    await artist.drag(artist.node('gravity'), { x: -40, y: 10 });
    await artist.select('material');
    await artist.type('Name', 'sand');
    await artist.type('Colour', '#3366cc');
    await expect.poll(() => artist.count('blue')).toBeGreaterThan(2000);
    await expect(artist.timeline).toContainText('All 4 frames baked');
  });

  await test.step('a change to the physics shows at once, and undo brings the bake back', async () => {
    await artist.unfold();
    await artist.type('Density', '900');
    expect(await artist.playhead.getAttribute('aria-valuetext')).toMatch(/, [01] of 4 baked, [34] stale/);
    await expect(artist.viewport).toContainText('Frame 4 is not baked');
    await page.keyboard.press('Control+z');
    await artist.expectBaked(4);
    await expect(artist.viewport).toContainText('Frame 4 · ');
  });

  await test.step('the Export node writes beside the scene', async () => {
    await artist.select('export');
    await artist.button('Export now').click();
    await expect(page.getByRole('status').filter({ hasText: 'particles.abc' })).toBeVisible();
    expect(existsSync(join(folder, 'export', 'particles.abc'))).toBe(true);
  });

  await test.step('a long bake shows the time left, can be scrubbed, and keeps its frames when cancelled', async () => {
    await artist.type('End', '5000');
    await artist.button('Bake').click();
    await expect(artist.timeline).toContainText(/Solving frame \d\d+, .* left/, SOLVING);
    await expect(artist.playhead).toHaveAttribute('aria-valuetext', /, \d\d+ of 5000/, SOLVING);
    await expect(artist.playhead.locator('.solving')).toBeVisible();
    await page.keyboard.press('End');
    await expect(artist.viewport.getByText('Frame 5000 is not baked')).toHaveText(/as it starts\.$/);
    await page.keyboard.press('Home');
    await page.keyboard.press('ArrowRight');
    await expect(artist.viewport).toContainText('Frame 2 · ');
    await artist.button('Cancel').click();
    await expect(artist.timeline).toContainText(/\d\d+ of 5000 frames baked/);
  });
});
