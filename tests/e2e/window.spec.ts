import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test, writeSmallScene } from './fixtures';

const tetrahedron = (side: number) =>
  `v 0 0 0\nv ${side} 0 0\nv 0 ${side} 0\nv 0 0 ${side}\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n`;

test('the viewport moves, follows a mesh on disk, and explains itself without WebGL @chromium', async ({
  launch,
  folder,
}) => {
  const artist = await launch({ scenePath: writeSmallScene(folder), adapter: 'none' });
  const { page, viewport } = artist;
  await expect(viewport).toContainText('Frame 1 · ');

  await test.step('orbit, zoom and frame', async () => {
    const gestures = [
      () => artist.drag(viewport, { x: 90, y: 10 }),
      () => page.mouse.wheel(0, 600),
      () => page.keyboard.press('f'),
    ];
    for (const gesture of gestures) {
      const before = await artist.pixels();
      await gesture();
      await expect.poll(async () => (await artist.pixels()) === before).toBe(false);
    }
  });

  await test.step('a mesh that changes on disk is read again when the window comes back', async () => {
    const path = join(folder, 'corner.obj');
    writeFileSync(path, tetrahedron(0.2));
    await artist.withFile(path, () => artist.menu('File', 'Import Mesh'));
    await expect(artist.node('corner')).toContainText('0.2 × 0.2 × 0.2 m');
    writeFileSync(path, tetrahedron(0.35));
    // A headless window never loses the focus.
    await page.evaluate(() => window.dispatchEvent(new Event('focus')));
    await expect(artist.node('corner')).toContainText('0.35 × 0.35 × 0.35 m');
  });

  await test.step('leaving asks first, and a page with no WebGL still edits', async () => {
    await page.addInitScript(() => Object.assign(HTMLCanvasElement.prototype, { getContext: () => null }));
    const asked: string[] = [];
    page.on('dialog', (dialog) => asked.push(dialog.type()) && dialog.accept());
    await page.reload();
    expect(asked).toEqual(['beforeunload']);
    await expect(viewport).toContainText('needs WebGL 2');
    await artist.menu('File', 'Open Sample');
    await page.getByRole('menuitem', { name: 'Sand column' }).click();
    await expect(page).toHaveTitle('Sand column – Silt');
  });
});

test('the native menu edits the scene, and a dropped scene opens @electron', async ({ launch, folder }) => {
  const scenePath = writeSmallScene(folder);
  const artist = await launch({ scenePath, adapter: 'none' });
  const { page, electronApp } = artist.editor;
  const choose = (id: string) =>
    electronApp.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);

  await artist.type('End', '10');
  await artist.type('End', '20');
  await choose('undo');
  await expect(artist.playhead).toHaveAttribute('aria-valuemax', '10');
  await choose('new');
  await artist.button("Don't save").click();
  await expect(page).toHaveTitle('Untitled – Silt');
  await expect(artist.wires).toHaveCount(3);

  await artist.dropFile(scenePath);
  await expect(page).toHaveTitle('small.silt – Silt');
  await expect(artist.playhead).toHaveAttribute('aria-valuemax', '4');
});
