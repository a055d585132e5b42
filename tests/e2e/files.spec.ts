import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test, writeSmallScene } from './fixtures';

test('bad files are explained, and unsaved work is never lost', async ({ launch, folder }) => {
  const scenePath = writeSmallScene(folder);
  const artist = await launch({ scenePath, adapter: 'none' });
  const { page, electronApp } = artist.editor;
  const write = (name: string, content: string | Uint8Array) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };

  const cut = Buffer.alloc(84 + 70, 1);
  cut.writeUInt32LE(12, 80);
  await artist.dropFile(write('cut.stl', cut));
  await expect(artist.node('cut').locator('.card.failed')).toContainText('cut.stl');
  await artist.dropFile(write('notes.txt', 'hello'));
  await expect(page.getByRole('alert').last()).toContainText('notes.txt is not a mesh or a scene');

  await artist.withFile(write('broken.silt', '{ "format": '), () => page.keyboard.press('Control+o'));
  await expect(page.getByRole('alert').last()).toContainText('broken.silt: The file is not valid JSON');
  await expect(page).toHaveTitle('• small.silt – Silt');

  await artist.menu('Samples', 'Sand column');
  await artist.button('Cancel').click();
  await expect(artist.node('cut')).toBeVisible();
  if (electronApp) {
    await electronApp.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    await expect(page.getByRole('dialog', { name: 'Save changes?' })).toBeVisible();
    await artist.button('Cancel').click();
  }

  await artist.menu('Samples', 'Sand column');
  await artist.button('Save').click();
  await expect(page).toHaveTitle('Sand column – Silt');
  // A relative path, whether to the file itself or to the copy of what a browser uploaded.
  const { nodes } = JSON.parse(readFileSync(scenePath, 'utf8'));
  expect(readFileSync(join(folder, nodes.at(-1).params.path))).toEqual(cut);
});
