import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { SOLVING } from './artist';
import { savedScene, test, tetrahedron, writeIn, writeSmallScene } from './fixtures';

test('bakes follow the scene, and exports never write by surprise @chromium', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder) });
  const { page, timeline } = artist;

  await test.step('a bake ends at a last frame that is set while it runs', async () => {
    await artist.type('End', '5000');
    await artist.button('Bake').click();
    await expect(timeline).toContainText('Solving frame', SOLVING);
    await artist.type('End', '6');
    await expect(timeline).toContainText('All 6 frames baked', SOLVING);
  });

  await test.step('a file is replaced only once that is confirmed', async () => {
    const path = join(folder, 'taken.abc');
    writeFileSync(path, 'precious');
    await artist.withFile(path, () => page.keyboard.press('Control+e'));
    await page.getByRole('dialog', { name: 'Replace file?' }).getByRole('button', { name: 'Cancel' }).click();
    expect(readFileSync(path, 'utf8')).toBe('precious');
    await artist.button('Save').click();
    await artist.button('Replace').click();
    await expect(page.getByRole('status').filter({ hasText: 'taken.abc' })).toBeVisible();
    expect(readFileSync(path, 'latin1').slice(0, 5)).toBe('Ogawa');
  });

  await test.step("an Export node that points out of the scene's folder asks first", async () => {
    await artist.select('export');
    await artist.type('File', '../elsewhere.abc');
    await artist.button('Export now').click();
    await expect(page.getByLabel('File name or path')).toHaveValue('elsewhere.abc');
    await page.keyboard.press('Escape');
    symlinkSync(writeIn(artist.editor.ownFolder, 'elsewhere.ply', 'precious'), join(folder, 'sand.0003.ply'));
    await artist.type('File', 'sand.####.ply');
    await artist.button('Export now').click();
    await expect(page.getByLabel('File name or path')).toHaveValue('sand.####.ply');
    await page.keyboard.press('Escape');
  });

  await test.step('neither an export nor a playblast replaces a mesh that the scene reads', async () => {
    await artist.dropFile(writeIn(folder, 'prop.obj', tetrahedron(0.06)));
    await page.getByRole('radio', { name: /^Collider/ }).check();
    await artist.button('Add').click();
    await expect(artist.node('prop')).toContainText('0.06');
    await savedScene(artist, join(folder, 'small.silt'));
    for (const link of ['prop.abc', 'shot.0003.png']) symlinkSync(join(folder, 'prop.obj'), join(folder, link));
    const expectRefusal = async (name: string) => {
      const alert = page.getByRole('alert').filter({ hasText: `${name} is a mesh that the scene reads` });
      await alert.getByRole('button', { name: 'Dismiss' }).click();
      expect(readFileSync(join(folder, 'prop.obj'), 'utf8')).toBe(tetrahedron(0.06));
    };
    await artist.command('Select export');
    await artist.type('File', 'prop.abc');
    await artist.button('Export now').click();
    await expectRefusal('prop.abc');
    await artist.menu('Export', 'Playblast');
    await artist.choose('Format', 'PNG sequence');
    await artist.withFile(join(folder, 'shot.png'), () => artist.button('Record…').click());
    await expectRefusal('shot.0003.png');
    await artist.press('Control+z', 'Control+z');
    await expect(artist.node('prop')).toHaveCount(0);
    await artist.button('Frame the graph').click();
  });

  await test.step('a cancelled export leaves nothing', async () => {
    await artist.type('End', '5000');
    const before = readdirSync(folder);
    await artist.withFile(join(folder, 'long.abc'), () => artist.menu('Export', 'Alembic'));
    await expect(timeline).toContainText('Solving frame', SOLVING);
    await artist.press('Control+e');
    await expect(page.getByRole('alert')).toContainText('The export is still running');
    await artist.button('Cancel').click();
    await expect(page.getByRole('status').filter({ hasText: 'nothing was written' })).toBeVisible();
    expect(readdirSync(folder)).toEqual(before);
  });

  await test.step('a change to the physics stops the bake', async () => {
    await artist.button('Bake').click();
    await expect(timeline).toContainText('Solving frame', SOLVING);
    await artist.select('solver');
    await artist.unfold();
    await artist.type('Time step', '0.0005');
    await expect(page.getByRole('textbox', { name: 'Time step' })).toHaveValue('0.0005');
    await expect(timeline).toContainText('1 of 5000 frames baked');
  });
});
