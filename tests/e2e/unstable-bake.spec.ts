import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { type Artist, SOLVING } from './artist';
import { test, writeIn, writeSmallScene } from './fixtures';

/** A stiff block under the one method that is built to blow up. Its frames are counted from 101. */
function writeFragileScene(folder: string) {
  const scene = JSON.parse(readFileSync(writeSmallScene(folder), 'utf8'));
  const set = (name: string, params: object) =>
    Object.assign(
      scene.nodes.find((node) => node.name === name),
      { params },
    );
  set('box', { size: [0.12, 0.12, 0.12], center: [0.3, 0.12, 0] });
  set('material', { model: 'elastic', youngsModulus: 1e10 });
  set('solver', { spacing: 0.04, method: 'plain-jacobi', timeStep: 0.01, iterations: 3 });
  scene.nodes.push({
    name: 'wedge',
    type: 'wedge',
    position: [0, 200],
    params: { node: 'solver', parameter: 'iterations', from: 4, to: 5, count: 2 },
  });
  return writeIn(folder, 'fragile.silt', JSON.stringify({ ...scene, timeline: { startFrame: 101, endFrame: 108 } }));
}

async function expectStop(artist: Artist) {
  const alert = artist.viewport.getByRole('alert');
  await expect(alert).toContainText(/stopped at frame \d+ .* undamped Jacobi is unstable/, SOLVING);
  const frame = Number(/at frame (\d+)/.exec(await alert.innerText())[1]);
  expect(frame).toBeGreaterThan(102);
  await expect(artist.playhead).toHaveAttribute('aria-valuenow', String(frame - 1));
  await expect(artist.viewport.getByRole('img', { name: 'where the solver stopped' })).toBeVisible();
}

test('a bake that stops shows the spot @chromium', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeFragileScene(folder) });
  const alert = artist.viewport.getByRole('alert');
  const marker = artist.viewport.getByRole('img', { name: 'where the solver stopped' });
  const offCentre = async () => {
    const [{ x, y, width, height }, middle] = [await marker.boundingBox(), await artist.inViewport()];
    return Math.hypot(x + width / 2 - middle.x, y + height / 2 - middle.y);
  };

  await test.step('the marker is on the material, at the last good frame', async () => {
    await artist.button('Bake').click();
    await expectStop(artist);
    await artist.settle();
    const style = '.stop-layer, .stop-bar { visibility: hidden }';
    const beneath = await artist.page.screenshot({ clip: await marker.boundingBox(), style });
    expect((await artist.find(beneath.toString('base64'), 'sand')).count).toBeGreaterThan(100);
  });

  await test.step('out of view it points the way, and the message frames it', async () => {
    await artist.dragBetween(await artist.inViewport(-400), await artist.inViewport(500), 'right');
    await expect(marker).toHaveAccessibleName(/^The way to/);
    await artist.press('Home');
    await artist.button('Frame the spot').click();
    await expect.poll(offCentre).toBeLessThan(1);
    await expectStop(artist);
  });

  await test.step('it outlasts a change of colour, but not of the simulation', async () => {
    await artist.select('material');
    await artist.type('Colour', '#cc3333');
    await artist.settle();
    await expect(marker).toBeVisible();
    await artist.unfold();
    await artist.type('Stiffness', '2e10');
    await artist.settle();
    await expect(marker.or(alert)).toHaveCount(0);
  });

  await test.step('an export and live mode mark it too, until it is dismissed', async () => {
    const exporting = () => artist.withFile(join(folder, 'burst.abc'), () => artist.menu('Export', 'Alembic'));
    for (const start of [exporting, () => artist.button('Live').click()]) {
      await artist.scrubTo(101);
      await start();
      await expectStop(artist);
      if (start === exporting) {
        await expect(artist.node('solver').locator('.card.failed')).toContainText('The solver stopped at frame');
        await expect(artist.timeline).toContainText('The solver stopped');
        expect(existsSync(join(folder, 'burst.abc'))).toBe(false);
      }
      await alert.getByRole('button', { name: 'Dismiss' }).click();
      await expect(marker.or(alert)).toHaveCount(0);
    }
  });

  await test.step('a wedge names each variant that stopped, and the adopted one keeps its marker', async () => {
    await artist.command('Show Wedge');
    await artist.button('Bake variants').click();
    await expect(artist.button('Next (1 more)')).toBeVisible(SOLVING);
    await expect(alert).toContainText('Iterations 4: ');
    await artist.button('Next (1 more)').click();
    await expect(alert).toContainText('Iterations 5: ');
    await artist.button(/^Iterations 4/).click();
    await expect(alert).toContainText('Iterations 4: ');
    await expect(artist.button('Next (1 more)')).toHaveCount(0);
    await expect(marker).toBeVisible();
  });
});
