import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, type ConsoleMessage, expect } from '@playwright/test';
import { type EditorOptions, hasShell, launchEditor, type Shell } from '../support/editor';
import { Artist } from './artist';

interface Fixtures {
  shell: Shell;
  /** A scratch folder with an awkward name. */
  folder: string;
  /** Opens the editor. Editors of one test share a cache and a profile, and any console error fails the test. */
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
      const artist = new Artist(
        await launchEditor({ shell, cacheDir: join(folder, 'cache'), profileDir: join(folder, 'profile'), ...options }),
      );
      artists.push(artist);
      const noteError = (error: Error) => errors.push(error.message);
      const noteMessage = (message: ConsoleMessage) => {
        // The browser itself logs each request that the host refuses, which the editor then explains.
        if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
          errors.push(message.text());
      };
      artist.page.on('pageerror', noteError).on('console', noteMessage);
      // The page has been running since before there was anything to listen to it.
      (await artist.page.pageErrors()).forEach(noteError);
      (await artist.page.consoleMessages()).forEach(noteMessage);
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
