import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from '@playwright/test';
import samples from '../../samples/index.json';
import { test } from '../e2e/fixtures';
import { projectRoot } from '../support/shared';

const SIZE = { width: 400, height: 300 };

/** The frame that shows each sample best, and a finer spacing for those whose draft spacing is needlessly coarse. */
const MOMENTS: Record<string, [frame: number, spacing?: number]> = {
  'sand-pour': [40, 0.045],
  'sand-blocks': [14, 0.03],
  snowball: [14],
  'dam-breach': [22],
  'candy-ant': [14],
  'paint-on-cloth': [28],
  'snow-dive': [11],
  noodles: [28],
  hourglass: [24],
  press: [18],
  'coiling-goo': [44],
  'three-drops': [30],
  column: [5, 0.01],
  slump: [10, 0.01],
  'dam-break': [26, 0.01],
};

for (const { file, draftSpacing } of samples) {
  const name = basename(file, '.silt');
  test(`thumbnail of ${name}`, async ({ launch, folder }) => {
    const [frame, spacing = draftSpacing] = MOMENTS[name];
    const scene = JSON.parse(readFileSync(join(projectRoot, 'samples', file), 'utf8'));
    scene.nodes.find(({ type }) => type === 'solver').params.spacing = spacing;
    scene.timeline.endFrame = frame;
    const scenePath = join(folder, 'sample.silt');
    writeFileSync(scenePath, JSON.stringify(scene));
    const artist = await launch({ scenePath, ...(process.env.SILT_CACHE && { cacheDir: process.env.SILT_CACHE }) });
    const { page, viewport } = artist;
    await expect(viewport).toContainText('Frame 1 · ');
    await artist.press('Control+b');
    await expect(artist.timeline).toContainText(`All ${frame} frames baked`, { timeout: 3_000_000 });
    await artist.scrubTo(frame);

    await viewport.hover();
    await artist.press('g', 'Control+Space');
    await page.addStyleTag({ content: '.viewport :is(.toolbar, .captions, .axes, .legend) { display: none }' });
    const { y: top } = await viewport.boundingBox();
    await page.setViewportSize({ width: 3 * SIZE.width, height: 3 * SIZE.height + top });
    await artist.settle();
    await artist.press('a');
    await artist.settle();
    const large = (await viewport.screenshot()).toString('base64');
    const small = await page.evaluate(
      async ([png, { width, height }]) => {
        const blob = new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]);
        const canvas = Object.assign(document.createElement('canvas'), { width, height });
        canvas
          .getContext('2d')
          .drawImage(
            await createImageBitmap(blob, { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' }),
            0,
            0,
          );
        return canvas.toDataURL('image/jpeg', 0.88).split(',')[1];
      },
      [large, SIZE],
    );
    writeFileSync(join(projectRoot, 'samples/thumbnails', `${name}.jpg`), small, 'base64');
  });
}
