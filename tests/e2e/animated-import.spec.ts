import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { riggedFbx } from '../support/fbx-files';
import { test, writeSmallScene } from './fixtures';

test('the worker reads a compressed FBX file, and its node names the clip', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder), adapter: 'none' });
  const path = join(folder, 'rig.FBX');
  writeFileSync(path, riggedFbx().binary());
  await artist.dropFile(path);
  await expect(artist.page.getByRole('combobox', { name: 'Animation' })).toContainText('Slide');
  await artist.page.getByRole('radio', { name: /^Collider/ }).check();
  await artist.button('Add').click();
  await expect(artist.node('rig')).toContainText(/playing Slide/);
});
