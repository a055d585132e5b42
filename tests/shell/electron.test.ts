import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { ElectronApplication } from '@playwright/test';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { Bridge, FileDialogRequest } from '../../core/host/bridge';
import { type Editor, hasElectron, launchEditor } from '../support/editor';

declare const silt: Bridge;
declare const commands: string[];

describe.skipIf(!hasElectron)('the Electron shell', () => {
  let editor: Editor;
  let app: ElectronApplication;
  const windowCount = () => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);

  beforeAll(async () => {
    editor = await launchEditor({ shell: 'electron', adapter: 'none' });
    app = editor.electronApp as ElectronApplication;
    await editor.page.getByRole('dialog', { name: 'Start' }).waitFor();
  });
  afterAll(() => editor?.close());

  test('the page is isolated and sandboxed, and sees only the bridge', async () => {
    const preferences = await editor.nativeWindow.evaluate(({ webContents }) =>
      (webContents as unknown as { getLastWebPreferences(): object }).getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webSecurity: true,
    });
    const seen = await editor.page.evaluate(() => ({
      node: ['require', 'process', 'Buffer'].filter((name) => name in window),
      bridge: Object.keys(silt).sort(),
    }));
    expect(seen).toEqual({
      node: [],
      bridge: [
        'chooseFile',
        'closeWindow',
        'onMenuCommand',
        'onOpenPath',
        'pathOfFile',
        'setMenus',
        'setProgress',
        'setUnsaved',
      ],
    });
  });

  test('permissions are denied', async () => {
    expect(await editor.page.evaluate(() => Notification.requestPermission())).toBe('denied');
  });

  test('a file dialog gets a valid request, and never a malformed one', async () => {
    await app.evaluate(({ dialog }) => {
      const showOpenDialog = async (_window: unknown, options: object) => ({ filePaths: [JSON.stringify(options)] });
      Object.assign(dialog, { showOpenDialog });
    });
    const choose = (request: object) =>
      editor.page.evaluate((sent) => silt.chooseFile(sent as FileDialogRequest), request);
    const request = { mode: 'open', title: 'Mesh', defaultPath: '/', extensions: ['.obj'] };
    expect(JSON.parse(String(await choose(request)))).toMatchObject({
      title: 'Mesh',
      filters: [{ extensions: ['obj'] }],
    });
    await expect(choose({ ...request, extensions: '*' })).rejects.toThrow('refused');
  });

  test('another window cannot use the bridge', async () => {
    const answer = await app.evaluate(async ({ app, BrowserWindow }) => {
      const preload = `${app.getAppPath()}/out/preload/index.js`;
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL('data:text/html,');
      const call = "silt.chooseFile({ mode: 'open', title: '', defaultPath: '', extensions: [] }).catch(String)";
      return other.webContents.executeJavaScript(call).finally(() => other.destroy());
    });
    expect(answer).toContain('refused');
  });

  describe('on a page with the bridge but no editor, whose own calls would mix with these', () => {
    beforeAll(() => editor.page.goto('silt://editor/nothing'));
    afterAll(() => editor.page.goto('silt://editor/'));

    test("the page's menus become native ones, which send their commands back", async () => {
      await editor.page.evaluate(() => {
        Object.assign(window, { commands: [] });
        silt.onMenuCommand((command) => commands.push(command));
        const item = { id: 'mix', label: 'Sand & water', enabled: true, checked: true };
        silt.setMenus([{ label: 'Test', items: [item, null] }]);
      });
      const nativeItem = () =>
        app.evaluate(({ Menu }) => {
          const found = Menu.getApplicationMenu()?.getMenuItemById('mix');
          return { label: found?.label, checked: found?.checked };
        });
      await expect.poll(nativeItem).toEqual({ label: 'Sand && water', checked: true });
      await app.evaluate(({ Menu }) => Menu.getApplicationMenu()?.getMenuItemById('mix')?.click());
      await expect.poll(() => editor.page.evaluate(() => commands)).toEqual(['mix']);
    });

    test('progress reaches the taskbar, unless it is not between 0 and 1', async () => {
      const shown = await editor.nativeWindow.evaluateHandle((window) => {
        const fractions: number[] = [];
        window.setProgressBar = (fraction) => void fractions.push(fraction);
        return fractions;
      });
      await editor.page.evaluate(() => {
        for (const fraction of [0.25, 7, null]) silt.setProgress(fraction);
      });
      await expect.poll(() => shown.jsonValue()).toEqual([0.25, -1]);
    });
  });

  test('the page can neither navigate, nor open a window, nor reach a server', async () => {
    let requests = 0;
    const server = createServer((_request, response) => response.end(String(++requests))).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    const outcome = await editor.nativeWindow.evaluate(async ({ webContents: contents }, target) => {
      const run = (code: string) => contents.executeJavaScript(code, true);
      const prevented = new Promise((resolve) =>
        contents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      );
      const fetched = await run(`fetch('${target}', { mode: 'no-cors' }).then(() => true, () => false)`);
      const opened = await run(`window.open('${target}') !== null`);
      await run(`location.href = '${target}'`);
      return { fetched, opened, navigated: !(await prevented), url: contents.getURL() };
    }, url);
    server.close();
    expect(outcome).toEqual({ fetched: false, opened: false, navigated: false, url: 'silt://editor/' });
    expect([requests, await windowCount()]).toEqual([0, 1]);
  });

  test('with unsaved work, closing asks the page, which then ends the app', async () => {
    // A window of its own: Playwright waits for ever on one whose navigation was refused.
    const { page, electronApp, nativeWindow, close } = await launchEditor({ shell: 'electron', adapter: 'none' });
    onTestFinished(close);
    await page.getByRole('dialog', { name: 'Start' }).getByRole('button', { name: 'Close' }).click();
    await page.getByRole('textbox', { name: 'End' }).fill('7');
    await page.keyboard.press('Enter');
    // Calls arrive in order, so the answer to this one shows that the message about unsaved work has arrived.
    await page.evaluate(() => silt.chooseFile({} as FileDialogRequest).catch(() => null));
    await nativeWindow.evaluate((window) => window.close());
    await page.getByRole('dialog', { name: 'Save changes?' }).waitFor();
    const exit = once(electronApp.process(), 'exit');
    // The page closes before the click can be acknowledged.
    await page
      .getByRole('button', { name: "Don't save" })
      .click()
      .catch((error) => expect(error.name).not.toBe('TimeoutError'));
    expect(await exit).toEqual([0, null]);
  });
});
