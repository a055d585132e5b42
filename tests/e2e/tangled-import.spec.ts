import { expect } from '@playwright/test';
import { soupObj } from '../support/tangles';
import { test, writeIn, writeSmallScene } from './fixtures';

test('loose, overlapping triangles are imported and filled', async ({ launch, folder }) => {
  const path = writeIn(folder, 'soup.obj', soupObj(28_000));
  const artist = await launch({ scenePath: writeSmallScene(folder), adapter: 'none' });
  await artist.dropFile(path);
  await artist.button('Add').click();
  await expect(artist.node('sample2')).toContainText(/\d particles/);
  await artist.select('sample2');
  await expect(artist.page.getByText('approximated by voxels').first()).toBeVisible();
});
