import { expect } from '@playwright/test';
import { SOLVING } from './artist';
import { autosavesIn, test, writeSmallScene } from './fixtures';

test('panels resize, leaving asks first, and a page with no WebGL still edits @chromium', async ({
  launch,
  folder,
}) => {
  const artist = await launch({ scenePath: writeSmallScene(folder), adapter: 'none' });
  const { page, viewport } = artist;
  const before = await viewport.boundingBox();
  await artist.drag(page.getByLabel('Resize the viewport and the graph'), { x: 0, y: -80 });
  await artist.drag(page.getByLabel('Resize the timeline'), { x: 0, y: -40 });
  await expect.poll(async () => before.height - (await viewport.boundingBox()).height).toBeGreaterThan(90);
  await viewport.hover();
  await artist.press('Control+Space');
  await expect.poll(async () => (await viewport.boundingBox()).width).toBe(1440);
  await artist.press('Control+Space');

  await artist.type('End', '9');
  await expect.poll(() => autosavesIn(folder)).toHaveLength(1);
  await page.addInitScript(() => Object.assign(HTMLCanvasElement.prototype, { getContext: () => null }));
  const asked: string[] = [];
  page.on('dialog', (dialog) => asked.push(dialog.type()) && dialog.accept());
  await page.reload();
  expect(asked).toEqual(['beforeunload']);
  await artist.button('Recover').click();
  await expect(viewport).toContainText('needs WebGL 2');
  await artist.select('gravity');
});

test('the native menu edits, a dropped scene opens, and the taskbar shows a bake @electron', async ({
  launch,
  folder,
}) => {
  const scenePath = writeSmallScene(folder);
  const artist = await launch({ scenePath });
  const { page, electronApp, nativeWindow } = artist.editor;
  const choose = (id: string) =>
    electronApp.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);

  await artist.type('End', '10');
  await artist.type('End', '20');
  await expect
    .poll(() => electronApp.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('undo').label))
    .toBe('Undo Set Timeline');
  await choose('undo');
  await expect(artist.playhead).toHaveAttribute('aria-valuemax', '10');
  await choose('new');
  await artist.button("Don't save").click();
  await expect(page).toHaveTitle('Untitled – Silt');
  await expect(artist.wires).toHaveCount(3);

  await artist.dropFile(scenePath);
  await expect(page).toHaveTitle('small.silt – Silt');
  await expect(artist.playhead).toHaveAttribute('aria-valuemax', '4');

  // The system's dialog may hand back a name with no extension.
  await artist.withFile(scenePath.replace('.silt', ''), () => choose('saveAs'));
  await page.getByRole('dialog', { name: 'Replace file?' }).getByRole('button', { name: 'Cancel' }).click();

  const other = writeSmallScene(folder, { name: 'other.silt' });
  await electronApp.evaluate(({ app }, path) => app.emit('open-file', { preventDefault() {} }, path), other);
  await expect(page).toHaveTitle('other.silt – Silt');

  await artist.select('gravity');
  await artist.press('Control+c', 'Control+v');
  await expect(artist.node('gravity2')).toBeVisible();

  // No test can see the taskbar, so this listens to what the window is told.
  await nativeWindow.evaluate((window) => {
    globalThis.fractions = [];
    window.setProgressBar = (fraction) => globalThis.fractions.push(fraction);
  });
  await choose('bake');
  await expect.poll(() => electronApp.evaluate(() => globalThis.fractions.slice(-2)), SOLVING).toEqual([1, -1]);
});
