import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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
        if (message.type() === 'error') errors.push(`${message.text()} (${message.location().url})`);
      };
      artist.page.on('pageerror', noteError).on('console', noteMessage);
      // These are the errors from before the listeners were added.
      (await artist.page.pageErrors()).forEach(noteError);
      (await artist.page.consoleMessages()).forEach(noteMessage);
      await expect(artist.node('solver')).toBeVisible();
      await expect(artist.node('solver')).not.toContainText('Working…');
      return artist;
    });
    for (const { editor } of artists) await editor.close();
    expect(errors).toEqual([]);
  },
});

type Row = [name: string, type: string, column: number, row: number, params?: object];

/** Writes a scene of a small sand box that falls to the ground, and returns its path. */
export function writeSmallScene(
  folder: string,
  more: { nodes?: Row[]; wires?: string[][]; spacing?: number; name?: string } = {},
) {
  const rows: Row[] = [
    ['box', 'box', 0, 0, { size: [0.2, 0.2, 0.2], center: [0, 0.2, 0] }],
    ['sample', 'sample', 1, 0],
    ['material', 'material', 2, 0],
    ['emitter', 'emitter', 3, 0],
    ['collider', 'collider', 3, 1],
    ['gravity', 'gravity', 3, 2],
    ['solver', 'solver', 4, 0.5, { spacing: more.spacing ?? 0.04 }],
    ['export', 'export', 5, 0.5],
    ...(more.nodes ?? []),
  ];
  const nodes = rows.map(([name, type, column, row, params]) => ({
    name,
    type,
    position: [220 * column, 100 * row],
    params,
  }));
  const wires = [
    ['box', 'sample', 'mesh'],
    ['sample', 'material', 'points'],
    ['material', 'emitter', 'matter'],
    ['emitter', 'solver', 'emitters'],
    ['collider', 'solver', 'colliders'],
    ['gravity', 'solver', 'forces'],
    ['solver', 'export', 'simulation'],
    ...(more.wires ?? []),
  ].map(([from, to, input]) => ({ from, to, input }));
  const path = join(folder, more.name ?? 'small.silt');
  writeFileSync(path, JSON.stringify({ format: 'silt-scene', version: 1, timeline: { endFrame: 4 }, nodes, wires }));
  return path;
}

/** A ball that collides, beside the sand. */
export const WITH_BALL = {
  nodes: [
    ['ball', 'sphere', 1, 1, { radius: 0.08, center: [-0.3, 0.08, 0] }],
    ['pusher', 'collider', 2, 1],
  ] as Row[],
  wires: [
    ['ball', 'pusher', 'mesh'],
    ['pusher', 'solver', 'colliders'],
  ],
};

/** Saves, and reads the file back. */
export async function savedScene(artist: Artist, path: string) {
  await artist.press('Control+s');
  await expect(artist.page).not.toHaveTitle(/•/);
  const scene = JSON.parse(readFileSync(path, 'utf8'));
  return { ...scene, node: (name: string) => scene.nodes.find((node) => node.name === name) };
}

export function autosavesIn(folder: string) {
  const profile = join(folder, 'profile');
  return existsSync(profile) ? readdirSync(profile).filter((name) => name.startsWith('autosave')) : [];
}

/** Closes once the autosave is gone. It is deleted just after saving, and the next editor would offer to recover it. */
export async function closeSaved(artist: Artist, folder: string) {
  await expect.poll(() => autosavesIn(folder)).toEqual([]);
  await artist.editor.close();
}

export const tetrahedron = (side: number) =>
  `v 0 0 0\nv ${side} 0 0\nv 0 ${side} 0\nv 0 0 ${side}\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n`;

export function writeIn(folder: string, name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
