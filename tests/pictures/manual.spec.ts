import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from '../e2e/fixtures';
import { hasShared, projectRoot, sharedPath } from '../support/shared';

const FRAMES = 24;

test('the tutorial, step by step', async ({ launch, folder }) => {
  test.skip(!hasShared, 'It needs the shared meshes.');
  const artist = await launch();
  const { page, viewport } = artist;
  await page.setViewportSize({ width: 1280, height: 720 });
  const picture = async (name: string) => {
    await artist.settle();
    await page.screenshot({
      path: join(projectRoot, 'docs/pictures', `${name}.jpg`),
      quality: 88,
      style: '.messages { display: none }',
    });
  };
  const bake = async () => {
    await artist.press('Control+b');
    await expect(artist.timeline).toContainText(`All ${FRAMES} frames baked`, { timeout: 1_000_000 });
  };
  await picture('start');

  await artist.dropFile(sharedPath('data/meshes/spot.obj'));
  await page.getByRole('dialog').getByLabel('Spacing').fill('5 cm');
  await artist.press('Tab');
  await picture('import');
  await artist.button('Add').click();
  await page.getByRole('complementary', { name: 'Adapter' }).getByLabel('Dismiss').click();
  await artist.type('End', String(FRAMES));
  await artist.unfold();
  await bake();
  await artist.scrubTo(8);
  await picture('playing');

  await artist.button('Keep take').click();
  await artist.choose('Preset', 'Mud');
  await bake();
  await page.getByRole('tab', { name: 'Takes' }).click();
  await artist.button('Compare').click();
  await artist.scrubTo(11);
  await picture('takes');
  await artist.button('Stop comparing').click();

  await page.getByRole('tab', { name: 'Graph' }).click();
  await artist.scrubTo(1);
  await artist.addNode('sphere');
  await artist.type('Centre X', '-1.4');
  await artist.button('Use it as Collider').click();
  await artist.press('l');
  await artist.select('sphere');
  await artist.button('Auto-key').click();
  await artist.scrubTo(FRAMES);
  await artist.type('Centre X', '1.4');
  await bake();
  await artist.scrubTo(16);
  await page.getByRole('tab', { name: 'Curves' }).click();
  await viewport.hover();
  await picture('keys');

  await artist.withFile(join(folder, 'cow.abc'), () => artist.menu('Export', 'Alembic'));
  await expect.poll(() => existsSync(join(folder, 'cow.abc'))).toBe(true);
});
