import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { ElectronApplication } from '@playwright/test';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import type { Bridge } from '../../core/host/bridge';
import { type Editor, hasElectron, launchEditor } from '../support/editor';
import { temporaryFolder } from '../support/folders';

declare const silt: Bridge;
declare const paths: string[];

describe.skipIf(!hasElectron)('a scene opened from outside', () => {
  let editor: Editor;
  let app: ElectronApplication;

  const listen = () =>
    editor.page.evaluate(() => {
      Object.assign(window, { paths: [], stopListening: silt.onOpenPath((path) => paths.push(path)) });
    });
  const heard = () => expect.poll(() => editor.page.evaluate(() => paths));
  /** Returns whether the app claimed the event, as macOS requires. */
  const openAsOnMac = (path: string) =>
    app.evaluate(({ app }, sent) => {
      let isClaimed = false;
      app.emit('open-file', { preventDefault: () => (isClaimed = true) }, sent);
      return isClaimed;
    }, path);

  beforeAll(async () => {
    editor = await launchEditor({ shell: 'electron', adapter: 'none' });
    app = editor.electronApp as ElectronApplication;
    await editor.page.locator('.react-flow__node').first().waitFor();
  });
  // A page that has the bridge but no editor, and so no listener but the test's.
  beforeEach(() => editor.page.goto('silt://editor/nothing'));
  afterAll(() => editor?.close());

  test('is handed over by a second launch, which then ends', async () => {
    await listen();
    const cwd = temporaryFolder();
    const { argv, env } = await app.evaluate(() => ({ argv: process.argv, env: { ...process.env } }));
    const [binary, ...words] = argv.filter((word) => !/^--(inspect|remote-debugging)/.test(word));
    const scenes = ['a b.silt', 'notes.txt', pathToFileURL(join(cwd, '100% #1.SILT')).href];
    await promisify(execFile)(binary, [...words, ...scenes], { cwd, env });
    await heard().toEqual([join(cwd, 'a b.silt'), join(cwd, '100% #1.SILT')]);
  });

  test('waits for the page to listen, also after a reload, and arrives once', async () => {
    await listen();
    expect(await openAsOnMac('/first.silt')).toBe(true);
    await heard().toEqual(['/first.silt']);

    await editor.page.reload();
    await openAsOnMac('/second.silt');
    await openAsOnMac('/second.silt');
    await listen();
    await openAsOnMac('/third.silt');
    await heard().toEqual(['/second.silt', '/third.silt']);
  });

  test('waits again once the page has stopped listening', async () => {
    await listen();
    // Calls arrive in order, so the answer to the second shows that the first has arrived.
    await editor.page.evaluate('stopListening(), silt.chooseFile({}).catch(() => null)');
    await openAsOnMac('/late.silt');
    await listen();
    await heard().toEqual(['/late.silt']);
  });
});
