import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { savedScene, test, tetrahedron, WITH_BALL, writeIn, writeSmallScene } from './fixtures';

test('a node is added, wired, set, keyed and moved with no mouse @chromium', async ({ launch, folder }) => {
  const scenePath = writeSmallScene(folder);
  const artist = await launch({ scenePath });
  const { page } = artist;
  const tabTo = async (target) => {
    for (
      let presses = 0;
      presses < 60 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await artist.press('Tab');
    await expect(target).toBeFocused();
  };

  await artist.press('Shift+A');
  await artist.pickNode('wind');
  await artist.press('F6', 'F6', 'F6');
  await tabTo(artist.field('Drag'));
  await page.keyboard.type('7\n');
  await tabTo(artist.button('Add key for Drag'));
  await artist.press('Space');

  await artist.command('Select solver');
  await artist.press('Shift+F6');
  await expect(artist.wires).toHaveCount(8);
  await tabTo(artist.button('Unwire wind'));
  await artist.press('Enter');
  await expect(artist.wires).toHaveCount(7);
  await tabTo(page.getByRole('combobox', { name: 'Wire into Forces' }));
  await artist.press('ArrowDown');
  await expect(artist.wires).toHaveCount(8);

  await artist.press('Shift+F6');
  await tabTo(artist.node('box'));
  await artist.press('Enter', 'ArrowDown');
  await artist.expectRedraw(() => artist.command('Orbit Left'));

  const { node } = await savedScene(artist, scenePath);
  expect(node('wind').keys.drag).toMatchObject([{ frame: 1, value: 7 }]);
  expect(node('box').position[1]).toBeGreaterThan(0);
});

test('an accessibility scan finds nothing serious in any panel or dialog @chromium', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder, WITH_BALL) });
  const { page } = artist;
  await page.setViewportSize({ width: 1280, height: 720 });
  const scan = async (within = 'body') => {
    await expect(page.locator(within)).toBeVisible();
    const { violations } = await new AxeBuilder({ page }).include(within).setLegacyMode().analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect
      .soft(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`)))
      .toEqual([]);
  };

  await artist.button('Bake').click();
  await artist.expectBaked(4);
  await artist.select('material');
  await artist.unfold();
  await artist.choose('Colour by', 'Speed');
  await artist.press('k', 'c');
  await scan();
  await artist.press('F8');
  await scan('.lower');
  await artist.press('Shift+T', 'F9');
  await scan('.lower');
  await artist.press('F7', 'Shift+A');
  await scan('.node-search');
  await artist.press('Escape');
  for (const keys of ['Control+Shift+o', 'Control+k', 'F1', 'Control+Shift+e', 'Control+o']) {
    await artist.press(keys);
    await scan('dialog');
    if (keys === 'Control+k') {
      await page.getByRole('combobox', { name: 'Search commands' }).fill('flipbook');
      await expect(page.getByRole('dialog').getByRole('option')).toHaveText([/^Playblast/]);
    }
    if (keys === 'F1') await expect(page.getByRole('dialog')).toContainText('Duplicate Ctrl+D');
    await artist.press('Escape');
  }
  await artist.dropFile(writeIn(folder, 'corner.obj', tetrahedron(0.2)));
  await scan('dialog');
});
