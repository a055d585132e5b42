import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test, writeSmallScene } from './fixtures';

test('the graph refuses what is wrong, says why, and undoes what is done @chromium', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder), adapter: 'none' });
  const { page } = artist;

  await test.step('a wire of the wrong type, and a loop', async () => {
    await artist.drag(artist.output('box'), artist.input('solver', 'emitters'));
    await expect(page.getByRole('alert')).toContainText('takes Emitter there, but "box" gives Mesh');
    await artist.graph.hover({ position: { x: 200, y: 130 } });
    await page.keyboard.press('Tab');
    await artist.pickNode('transform');
    await artist.drag(artist.output('transform'), { x: 40, y: 40 });
    await expect(artist.graph.getByRole('option', { name: 'Material' })).toHaveCount(0);
    await artist.pickNode('merge');
    await artist.drag(artist.output('merge'), artist.input('transform', 'mesh'));
    await expect(page.getByRole('alert').last()).toContainText('would make a loop');
    await expect(artist.wires).toHaveCount(8);
    await expect(artist.node('transform')).toContainText('Nothing is wired into its Mesh input');
    await expect(artist.node('merge')).toContainText('Waits for transform');
  });

  await test.step('a value out of range fails on its node, until it is undone', async () => {
    await artist.select('solver');
    await artist.type('Spacing', '-1');
    await expect(artist.node('solver')).toContainText('spacing must be above 0, not -1');
    await expect(artist.node('sample')).toContainText('Waits for solver');
    await page.keyboard.press('Control+z');
    await expect(artist.node('solver')).toContainText(/\d+ particles/);
    await expect(page.getByRole('textbox', { name: 'Spacing' })).toHaveValue('0.04');
    await page.keyboard.press('Control+Shift+z');
    await expect(artist.node('solver')).toContainText('not -1');
    await artist.button('Undo Set Spacing').click();
  });

  await test.step('a drag is one step, and typed values may pass the slider', async () => {
    await artist.select('material');
    await artist.unfold();
    const stiffness = page.getByRole('textbox', { name: 'Stiffness' });
    await artist.drag(page.getByLabel('Stiffness slider'), { x: -30, y: 0 });
    await expect(stiffness).not.toHaveValue('1e7');
    await page.keyboard.press('Control+z');
    await expect(stiffness).toHaveValue('1e7');
    await artist.type('Stiffness', '2.5e10');
    await expect(stiffness).toHaveValue('2.5e10');
    await artist.choose('Preset', 'Clay');
    await expect(artist.node('material')).toContainText('Clay');
    await expect(page.getByRole('textbox', { name: 'Yield stress' })).toBeVisible();
    await expect(page.getByRole('textbox', { name: 'Friction angle' })).toHaveCount(0);
  });

  await test.step('a name stays text, and keys reach the file', async () => {
    await artist.type('Name', '<b>clay</b>');
    await expect(artist.node('<b>clay</b>')).toContainText('<b>clay</b>');
    await artist.select('transform');
    await artist.button('Add key for Translate').click();
    await artist.scrubTo(4);
    await artist.type('Translate Y', '0,5');
    await page.keyboard.press('Control+s');
    await expect(page).toHaveTitle('small.silt – Silt');
    const { nodes, wires } = JSON.parse(readFileSync(`${folder}/small.silt`, 'utf8'));
    const keys = nodes.find(({ name }) => name === 'transform').keys.translate;
    expect(keys.map(({ frame, value }) => [frame, value[1]])).toEqual([
      [1, 0],
      [4, 0.5],
    ]);
    expect(wires).toContainEqual({ from: '<b>clay</b>', to: 'emitter', input: 'matter' });
  });

  await test.step('with no adapter, playing says what to do', async () => {
    await artist.button('Play').click();
    await expect(page.getByRole('alert').last()).toContainText('No WebGPU adapter was found');
    await expect(artist.button('Play')).toBeVisible();
  });
});
