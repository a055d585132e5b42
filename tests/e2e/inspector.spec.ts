import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { projectRoot } from '../support/shared';
import { closeSaved, savedScene, test, writeIn, writeSmallScene } from './fixtures';

test('the inspector explains, converts, resets, estimates and keeps presets @chromium', async ({ launch, folder }) => {
  const scenePath = writeSmallScene(folder);
  const artist = await launch({ scenePath });
  const { page, inspector } = artist;

  await test.step('units are converted, and what the bake needs follows', async () => {
    const needs = page.getByRole('region', { name: 'What the bake needs' });
    await artist.select('solver');
    await expect(needs).toContainText(/Particles1\d\dGPU memory[\d.]+ [kM]BDisk[\d.]+ kB/);
    await artist.type('Spacing', '10 mm');
    await expect(artist.field('Spacing')).toHaveValue('0.01');
    await expect(needs).toContainText(/Particles[78],\d{3}GPU memory[\d.]+ MBDisk1\.3\d? MB/);
    await artist.type('Spacing', '3 kg');
    await expect(page.getByRole('alert')).toContainText('"3 kg" is not a number');
    await artist.button('Reset Spacing').click();
    await expect(artist.field('Spacing')).toHaveValue('0.04');
  });

  await test.step('physics is folded beneath the preset, with help and limits', async () => {
    await artist.select('material');
    await expect(artist.field('Colour')).toBeVisible();
    await expect(artist.field('Stiffness')).toHaveCount(0);
    await artist.unfold();
    await inspector.getByText('Poisson ratio').hover();
    await expect(page.getByText('It must be at least 0 and at most 0.499').first()).toBeVisible();
    await expect(page.locator('[data-radix-popper-content-wrapper]')).toHaveCSS('opacity', '1');
  });

  await test.step("stiffness slides by decades, and resets to its preset's", async () => {
    await artist.choose('Preset', 'Jelly');
    await page.getByLabel('Stiffness slider').click();
    expect(Math.log10(await artist.number('Stiffness'))).toBeCloseTo(5.5, 0);
    await artist.button('Reset Stiffness').click();
    await expect(artist.field('Stiffness')).toHaveValue('80000');
  });

  await test.step("each model shows its own parameters and defaults, and undo brings the last one's back", async () => {
    await artist.choose('Model', 'Stomakhin snow');
    await artist.type('Critical compression', '0.04');
    await artist.choose('Model', 'Cam-Clay');
    await expect(artist.field('Critical compression')).toHaveCount(0);
    await artist.button('Reset Hardening').click();
    await expect(artist.field('Hardening')).toHaveValue('3');
    await artist.press('Control+z', 'Control+z');
    await expect(artist.field('Critical compression')).toHaveValue('0.04');
    await expect(artist.field('Hardening')).toHaveValue('10');
    await artist.choose('Preset', 'Jelly');
  });

  await artist.type('Stiffness', '0,2 MPa');
  await artist.button('Save as a preset').click();
  await page.keyboard.type('Firm <jelly>\n');
  await expect(artist.button('Delete preset')).toBeVisible();
  await savedScene(artist, scenePath);
  await closeSaved(artist, folder);

  // As the first release wrote it.
  copyFileSync(join(projectRoot, 'tests/fixtures/format-1/preset-firm.json'), join(folder, 'profile/preset-firm.json'));
  writeIn(folder, 'profile/preset-cut.json', '{ "format": ');
  const later = await launch({ scenePath: writeSmallScene(folder) });
  await expect(later.page.getByRole('alert')).toContainText('preset-cut.json in your profile: The file is not valid');
  await later.select('material');
  await later.choose('Preset', 'Firm jelly');
  await expect(later.field('Stiffness')).toHaveValue('2.5e5');
  await later.choose('Preset', 'Firm <jelly>');
  await expect(later.field('Stiffness')).toHaveValue('2e5');
  await later.button('Delete preset').click();
  await later.button('Delete').last().click();
  await expect(later.inspector.getByRole('option', { name: 'Firm <jelly>' })).toHaveCount(0);
});
