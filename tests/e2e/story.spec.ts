import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { makeCow } from '../support/cow';
import { hasReaders, readAlembicWithReference, readPlyWithReference } from '../support/python';
import { closeSaved, test, writeIn } from './fixtures';

const FRAMES = 20;
const DRY_SAND_DENSITY = 1600;

const toThreeFigures = (value: number) => Number(value.toPrecision(3));

test('a mesh becomes sand, crumbles into a pile, and leaves as Alembic and PLY', async ({ launch, folder }) => {
  test.skip(!hasReaders, 'It needs the reference readers.');
  const cow = makeCow();
  const artist = await launch();
  const { page } = artist;

  await test.step('the editor opens on a sample, at a draft spacing', async () => {
    await expect(page).toHaveTitle('Sand pour – Silt');
    await expect(page.getByLabel('Adapter', { exact: true })).toContainText(/software adapter.*draft spacing/);
  });

  await test.step('drop the mesh, and Silt wires it to the Solver', async () => {
    await artist.dropFile(writeIn(folder, 'cow.obj', cow.obj));
    await page.getByRole('dialog').getByLabel('Spacing').fill('10 cm');
    await artist.button('Add').click();
    await expect(artist.node('cow')).toContainText(`${cow.size.map(toThreeFigures).join(' × ')} m`);
    await expect(artist.node('material')).toContainText(
      `Dry sand, ${toThreeFigures(DRY_SAND_DENSITY * cow.volume)} kg`,
    );
    await expect(artist.node('solver')).toContainText(/\d{3} particles/);
    await artist.type('End', String(FRAMES));
  });

  await test.step('play, and scrub back and forth', async () => {
    await artist.button('Play').click();
    await artist.expectBaked(FRAMES);
    await artist.scrubTo(2);
    const standing = await artist.pixels();
    await artist.scrubTo(FRAMES);
    expect((await artist.pixels()) === standing).toBe(false);
    await artist.scrubTo(2);
    expect((await artist.pixels()) === standing).toBe(true);
  });

  const scenePath = join(folder, 'cow.silt');
  await artist.withFile(scenePath, () => page.keyboard.press('Control+s'));
  await expect(page).toHaveTitle('cow.silt – Silt');
  await closeSaved(artist, folder);

  const reopened = await test.step('with no adapter, the saved scene still has its bake', async () => {
    const next = await launch({ scenePath, adapter: 'none' });
    await expect(next.page.getByRole('complementary', { name: 'Adapter' })).toContainText('update the graphics driver');
    await next.expectBaked(FRAMES);
    await next.scrubTo(FRAMES);
    await expect(next.viewport).toContainText(/Frame 20 · \d{3} particles/);
    return next;
  });

  await test.step('export', async () => {
    await reopened.withFile(join(folder, 'cow.abc'), () => reopened.menu('Export', 'Alembic'));
    await expect(reopened.page.getByRole('status').filter({ hasText: 'cow.abc' })).toBeVisible();
    await reopened.withFile(join(folder, 'cow.usd'), () => reopened.menu('Export', 'USD'));
    await expect(reopened.page.getByRole('status').filter({ hasText: 'cow.usd' })).toBeVisible();
    await reopened.withFile(join(folder, 'ply', 'cow.ply'), () => reopened.menu('Export', 'PLY'));
    await expect(reopened.page.getByRole('status').filter({ hasText: `${FRAMES} files` })).toBeVisible();
  });

  expect(readdirSync(join(folder, 'ply'))).toHaveLength(FRAMES);
  const [start, end] = ['0001', '0020'].map(
    (frame) => readPlyWithReference(join(folder, 'ply', `cow.${frame}.ply`)).columns,
  );
  const width = ({ x }) => Math.max(...x) - Math.min(...x);
  expect(Math.max(...start.y)).toBeGreaterThan(1.5);
  expect(Math.max(...end.y)).toBeLessThan(0.6);
  expect(Math.min(...end.y)).toBeGreaterThan(0);
  expect(width(end)).toBeGreaterThan(1.5 * width(start));
  const { samples } = readAlembicWithReference(join(folder, 'cow.abc')).points[0];
  expect(samples).toHaveLength(FRAMES);
  expect(samples[FRAMES - 1].ids).toEqual(start.id);
  expect(samples[FRAMES - 1].positions.filter((_, i) => i % 3 === 1)).toEqual(end.y);
});
