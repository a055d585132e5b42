import { expect } from '@playwright/test';
import { riggedFbx } from '../support/fbx-files';
import { savedScene, test, writeIn, writeSmallScene } from './fixtures';

test('the worker reads a compressed FBX file, and its clip is picked from a list', async ({ launch, folder }) => {
  const path = writeIn(folder, 'rig.FBX', riggedFbx().binary());
  const scenePath = writeSmallScene(folder, { nodes: [['old', 'meshFile', 0, 2, { path: 'rig.FBX', clip: 'Gone' }]] });
  const artist = await launch({ scenePath, adapter: 'none' });
  await artist.dropFile(path);
  await expect(artist.page.getByRole('combobox', { name: 'Animation' })).toContainText('Slide');
  await artist.page.getByRole('radio', { name: /^Collider/ }).check();
  await artist.button('Add').click();
  await expect(artist.node('rig')).toContainText(/playing Slide/);

  const picked = artist.page.getByRole('combobox', { name: 'Clip' }).locator('option:checked');
  await artist.select('rig');
  await expect(picked).toHaveText('1. Slide');
  await artist.choose('Clip', 'None');
  await expect(artist.node('rig')).not.toContainText('playing');
  await artist.select('old');
  await expect(picked).toHaveText('Gone (not found)');
  await artist.choose('Clip', '1. Slide');
  await expect(artist.node('old')).toContainText('playing Slide');
  const { node } = await savedScene(artist, scenePath);
  expect([node('rig').params.clip, node('old').params.clip]).toEqual(['none', 'Slide']);
});
