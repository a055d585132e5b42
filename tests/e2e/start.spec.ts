import { expect } from '@playwright/test';
import samples from '../../samples/index.json';
import { test, tetrahedron, writeIn } from './fixtures';

test('the gallery opens samples, and a dropped mesh is sized, grounded and wired @chromium', async ({
  launch,
  folder,
}) => {
  const artist = await launch();
  const { page } = artist;

  await test.step('every sample has a picture, and opens', async () => {
    const pictures = page.getByRole('list', { name: 'Samples' }).locator('img');
    await expect
      .poll(() => pictures.evaluateAll((all) => all.filter((image) => image.naturalWidth > 0).length))
      .toBe(samples.length);
    await page.getByRole('button', { name: /^Hourglass/ }).click();
    await expect(page).toHaveTitle('Hourglass – Silt');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  });

  await test.step('a mesh in millimetres becomes honey, in a scene of its own', async () => {
    await artist.dropFile(
      writeIn(
        folder,
        'wedge.obj',
        tetrahedron(800).replaceAll(/^v (\d+) (\d+)/gm, (_, x, y) => `v ${x} ${y - 5000}`),
      ),
    );
    const dialog = page.getByRole('dialog', { name: 'wedge.obj: material or collider?' });
    await expect(dialog).toContainText('0.8 × 0.8 × 0.8 m');
    const promised = Number(/About ([\d,]+)/.exec(await dialog.innerText())[1].replace(',', ''));
    await artist.choose('Made of', 'Honey');
    await artist.button('Add').click();
    await expect(page).toHaveTitle('• Untitled – Silt');
    await expect(artist.node('material')).toContainText('Honey');
    await expect(artist.node('solver')).toHaveText(/Forces[\d,]+ particles$/);
    const count = Number(/([\d,]+) particles/.exec(await artist.node('solver').innerText())[1].replace(',', ''));
    expect(Math.abs(count / promised - 1)).toBeLessThan(0.1);
  });

  await test.step('a second becomes a collider beside it, in one undo step', async () => {
    await artist.dropFile(writeIn(folder, 'rock.obj', tetrahedron(0.1)));
    await page.getByRole('radio', { name: /^Collider/ }).check();
    await artist.type('Longest side', '30 cm');
    await artist.button('Add').click();
    await expect(artist.node('rock')).toContainText('0.3 × 0.3 × 0.3 m');
    await expect(artist.wires).toHaveCount(10);
    await expect(artist.node('solver')).toHaveText(/particles$/);
    await artist.press('Control+z');
    await expect(artist.wires).toHaveCount(7);
  });

  await test.step('a sheet has no inside, so it is offered as a shell', async () => {
    await artist.dropFile(writeIn(folder, 'sheet.obj', 'v 0 0 0\nv 1 0 0\nv 1 0 1\nv 0 0 1\nf 1 4 3 2\n'));
    await expect(page.getByRole('dialog')).toContainText('in a shell');
    await page.getByRole('radio', { name: /^Cloth/ }).check();
    await artist.button('Add').click();
    await expect(artist.node('solver')).toContainText('1 cloth');
  });
});
