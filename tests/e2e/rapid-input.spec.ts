import { expect } from '@playwright/test';
import { savedScene, test, tetrahedron, WITH_BALL, writeIn, writeSmallScene } from './fixtures';

test('input in quick succession loses nothing and leads to no dead end @chromium', async ({ launch, folder }) => {
  const scenePath = writeSmallScene(folder, WITH_BALL);
  const artist = await launch({ scenePath, adapter: 'none' });
  const { page, viewport } = artist;
  await page.setViewportSize({ width: 1280, height: 720 });

  await test.step('in the middle of a drag, Delete does nothing, and Escape or undo takes the drag back', async () => {
    await artist.select('ball');
    await viewport.hover();
    await artist.settle();
    await artist.press('1', 'f');
    await artist.settle();
    const field = await artist.field('Centre X').boundingBox();
    const grips = [await artist.inViewport(50, 0), { x: field.x + 20, y: field.y + 10 }];
    for (const [k, { x, y }] of grips.entries()) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + 30, y);
      await expect(artist.field('Centre X')).not.toHaveValue('-0.3');
      await artist.press('Delete', ['Escape', 'Control+z'][k]);
      await page.mouse.move(x + 60, y);
      await page.mouse.up();
      await expect(artist.field('Centre X')).toHaveValue('-0.3');
      await expect(page).toHaveTitle('small.silt – Silt');
    }
  });

  await test.step('Escape drops a wire that is being drawn', async () => {
    await artist.output('ball').hover();
    await page.mouse.down();
    await artist.input('collider', 'mesh').hover();
    await expect(page.locator('.react-flow__connectionline')).toHaveCount(1);
    await artist.press('Escape');
    await expect(page.locator('.react-flow__connectionline')).toHaveCount(0);
    await page.mouse.up();
    await expect(page).toHaveTitle('small.silt – Silt');
  });

  await test.step('a number is dragged in one undo step, and nudged by the arrows', async () => {
    await artist.drag(artist.field('Centre Z'), { x: 25, y: 0 });
    await expect(artist.field('Centre Z')).toHaveValue('0.25');
    await artist.press('Control+z');
    await artist.field('Centre Z').click();
    await artist.press('ArrowDown', 'ArrowDown', 'Control+z', 'Enter');
    await expect(artist.field('Centre Z')).toHaveValue('-0.1');
  });

  await test.step('over the timeline, Delete removes keys and spares the node', async () => {
    await artist.press('k');
    await artist.button('Keys at frame 1').click();
    await artist.press('Delete');
    await expect(artist.button('Keys at frame 1')).toHaveCount(0);
    await expect(artist.node('ball')).toBeVisible();
  });

  await test.step('undoing a duplicate does not leave the graph on empty space', async () => {
    await artist.press('Control+a', 'Control+d');
    await expect(artist.node('box')).not.toBeInViewport();
    await artist.press('Control+z');
    await expect(artist.node('box')).toBeInViewport();
  });

  await test.step('a new Solver takes all that the deleted one had', async () => {
    await artist.select('solver');
    await artist.press('Delete');
    await expect(viewport).toContainText('no Solver');
    await artist.button('Add a Solver').click();
    await expect(artist.wires).toHaveCount(9);
    await expect(artist.node('export')).toContainText('Alembic');
  });

  await test.step('a new shape shows through the sand, and one click makes it a collider', async () => {
    await artist.select('emitter');
    await viewport.hover();
    await artist.settle();
    await artist.press('f');
    await artist.addNode('sphere');
    await artist.type('Radius', '0.05');
    await artist.type('Centre Y', '0.2');
    // The gizmo stays where it is, so only the buried sphere can change the picture.
    await expect(artist.node('sphere')).toContainText('0.1 × 0.1');
    await artist.expectRedraw(() => artist.type('Radius', '0.06'));
    await artist.button('Use it as Collider').click();
    await expect(artist.node('collider2')).toContainText('1 shape');
    await expect(artist.wires).toHaveCount(11);
  });

  await test.step('a plane becomes a shell, a stream starts to flow, and a Surface finds the Solver', async () => {
    await artist.addNode('plane');
    await artist.type('Width', '0.2');
    await artist.button('Use it as Material').click();
    await expect(artist.node('sample2')).toContainText(/\d+ particles/);
    await artist.press('Control+z');
    await artist.command('Select emitter');
    await artist.choose('Emit', 'Continuously');
    await expect(artist.node('emitter')).toContainText('particles a second');
    await artist.press('Control+z');
    await artist.addNode('surface');
    await expect(artist.button('Unwire solver')).toBeVisible();
  });

  await test.step('the unit of a dropped mesh suits the scene that it joins', async () => {
    await artist.dropFile(writeIn(folder, 'plate.obj', tetrahedron(300)));
    await expect(artist.field('Longest side')).toHaveValue('0.3');
    await artist.choose('Add it to', 'A new scene');
    await expect(artist.field('Longest side')).toHaveValue('3');
    await artist.button('Cancel').click();
  });

  await test.step("dropped files are asked about in turn, and a dialog's errors show above it", async () => {
    const meshes = ['crumb', 'rock'].map((name) => writeIn(folder, `${name}.obj`, tetrahedron(0.05)));
    await artist.dropFile(writeIn(folder, 'crumb.mtl', 'newmtl a'), ...meshes);
    const dialog = page.getByRole('dialog', { name: /^crumb.obj/ });
    await expect(dialog).toContainText(/the material already in it goes from \d+ particles to about [45]\d,000/);
    await artist.type('Longest side', 'big');
    await expect(dialog.getByRole('alert')).toHaveText(/^"big" is not a number/);
    await dialog.getByRole('button', { name: 'Dismiss' }).click();
    await artist.button('Cancel').click();
    await expect(page.getByRole('dialog', { name: /^rock.obj/ })).toBeVisible();
    await page.getByRole('radio', { name: /^Collider/ }).check();
    await artist.button('Add').click();
    await expect(artist.node('rock')).toBeVisible();
    expect((await savedScene(artist, scenePath)).node('crumb')).toBeUndefined();
  });
});
