import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { type EditorOptions, hasShell, launchEditor, type Shell } from '../support/editor';
import { Artist } from './artist';

interface Fixtures {
  shell: Shell;
  /** A scratch folder with an awkward name. */
  folder: string;
  /** Opens the editor. Editors of one test share a cache, and any console error fails the test. */
  launch(options?: Partial<EditorOptions>): Promise<Artist>;
}

export const test = base.extend<Fixtures>({
  shell: ['chromium', { option: true }],
  folder: async ({ shell }, use) => {
    const folder = mkdtempSync(join(tmpdir(), `silt ${shell} песок `));
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
  launch: async ({ shell, folder }, use) => {
    base.skip(!hasShell[shell], `There is no ${shell} to test with.`);
    const artists: Artist[] = [];
    const errors: string[] = [];
    await use(async (options) => {
      const artist = new Artist(await launchEditor({ shell, cacheDir: join(folder, 'cache'), ...options }));
      artists.push(artist);
      artist.page.on('pageerror', (error) => errors.push(error.message));
      artist.page.on('console', (message) => {
        // The browser itself logs each request that the host refuses, which the editor then explains.
        if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
          errors.push(message.text());
      });
      await expect(artist.node('solver')).toBeVisible();
      return artist;
    });
    for (const { editor } of artists) await editor.close();
    expect(errors).toEqual([]);
  },
});

/** Writes a scene of a small sand box that falls to the ground, and returns its path. */
export function writeSmallScene(folder: string) {
  const nodes = [
    ['box', 0, 0, { size: [0.2, 0.2, 0.2], center: [0, 0.2, 0] }],
    ['sample', 1, 0],
    ['material', 2, 0],
    ['emitter', 3, 0],
    ['collider', 3, 1],
    ['gravity', 3, 2],
    ['solver', 4, 0.5, { spacing: 0.04 }],
    ['export', 5, 0.5],
  ].map(([type, column, row, params]) => ({ name: type, type, position: [190 * column, 100 * row], params }));
  const wires = [
    ['box', 'sample', 'mesh'],
    ['sample', 'material', 'points'],
    ['material', 'emitter', 'matter'],
    ['emitter', 'solver', 'emitters'],
    ['collider', 'solver', 'colliders'],
    ['gravity', 'solver', 'forces'],
    ['solver', 'export', 'simulation'],
  ].map(([from, to, input]) => ({ from, to, input }));
  const path = join(folder, 'small.silt');
  writeFileSync(path, JSON.stringify({ format: 'silt-scene', version: 1, timeline: { endFrame: 4 }, nodes, wires }));
  return path;
}
