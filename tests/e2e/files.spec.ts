import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { autosavesIn, savedScene, test, tetrahedron, writeIn, writeSmallScene } from './fixtures';

test('bad files are explained, and unsaved work is never lost', async ({ launch, folder }) => {
  const scenePath = writeSmallScene(folder);
  const artist = await launch({ scenePath, adapter: 'none' });
  const { page, nativeWindow } = artist.editor;

  const cut = Buffer.alloc(84 + 70, 1);
  cut.writeUInt32LE(12, 80);
  await artist.dropFile(writeIn(folder, 'cut.stl', cut));
  await expect(page.getByRole('alert').last()).toContainText('cut.stl');
  await artist.dropFile(writeIn(folder, 'notes.txt', 'hello'));
  await expect(page.getByRole('alert').last()).toContainText('notes.txt is not a mesh or a scene');
  await artist.dropFile(writeIn(folder, 'corner.obj', tetrahedron(0.2)));
  await artist.button('Add').click();

  await artist.withFile(writeIn(folder, 'broken.silt', '{ "format": '), () => artist.press('Control+o'));
  await expect(page.getByRole('alert').last()).toContainText('broken.silt: The file is not valid JSON');
  await expect(page).toHaveTitle('• small.silt – Silt');

  await artist.command('Open Sand column');
  await artist.button('Cancel').click();
  await expect(artist.node('corner')).toBeVisible();
  if (nativeWindow) {
    await nativeWindow.evaluate((window) => window.close());
    await expect(page.getByRole('dialog', { name: 'Save changes?' })).toBeVisible();
    await artist.button('Cancel').click();
  }

  await artist.command('Open Sand column');
  await artist.button('Save').click();
  await expect(page).toHaveTitle('Sand column – Silt');
  // A relative path, whether to the file itself or to the copy of what a browser uploaded.
  const { nodes } = JSON.parse(readFileSync(scenePath, 'utf8'));
  expect(readFileSync(join(folder, nodes.find(({ name }) => name === 'corner').params.path), 'utf8')).toBe(
    tetrahedron(0.2),
  );
});

test('after a crash the work comes back, and so do the layout and the recent files', async ({ launch, folder }) => {
  const scenePath = writeSmallScene(folder);
  const autosaves = () => autosavesIn(folder);
  const first = await launch({ scenePath, adapter: 'none' });
  const before = await first.inspector.boundingBox();
  await first.drag(first.page.getByLabel('Resize the inspector'), { x: -100, y: 0 });
  await first.type('End', '77');
  await expect(() => expect(readFileSync(join(folder, 'profile/settings.json'), 'utf8')).toContain('columns')).toPass();
  await expect.poll(autosaves).toHaveLength(1);
  // This ends the editor without warning the page, as a crash would.
  await first.editor.close();
  expect(JSON.parse(readFileSync(scenePath, 'utf8')).timeline.endFrame).toBe(4);

  const second = await launch({ adapter: 'none' });
  await expect(second.page.getByRole('list', { name: 'Recent files' })).toContainText('small.silt');
  await second.button('Recover').click();
  await expect(second.page).toHaveTitle('• small.silt – Silt');
  expect((await second.inspector.boundingBox()).width - before.width).toBeCloseTo(100, -1);
  expect((await savedScene(second, scenePath)).timeline.endFrame).toBe(77);
  await expect.poll(autosaves).toHaveLength(0);
});

test('a mesh follows its file, and a lost one is relinked with its neighbours @chromium', async ({
  launch,
  folder,
}) => {
  const meshes = ['one', 'two'].map((name) => writeIn(folder, `${name}.obj`, tetrahedron(0.2)));
  const nodes = meshes.map((path, row) => [`mesh${row}`, 'meshFile', 1, 1 + row, { path }]);
  const artist = await launch({ scenePath: writeSmallScene(folder, { nodes }), adapter: 'none' });
  await expect(artist.node('mesh0')).toContainText('0.2 × 0.2 × 0.2 m');
  writeFileSync(meshes[0], tetrahedron(0.35));
  await expect(artist.node('mesh0')).toContainText('0.35 × 0.35 × 0.35 m');

  mkdirSync(join(folder, 'moved'));
  for (const name of ['one.obj', 'two.obj']) renameSync(join(folder, name), join(folder, 'moved', name));
  await expect(artist.graph.locator('.card.failed')).toHaveCount(2);
  await artist.select('mesh0');
  await artist.withFile(join(folder, 'moved', 'one.obj'), () => artist.button('Relink…').click());
  await expect(artist.graph.locator('.card.failed')).toHaveCount(0);
});
