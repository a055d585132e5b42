import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { chromiumFlags } from '../../main/browser/chromium-flags';
import samples from '../../samples/index.json';
import { chromiumPath, EDITOR_TIMEOUT_MS, electronPath, hasChromium, hasElectron } from '../support/editor';
import { projectRoot } from '../support/shared';
import { attachToEditor, expectSampleOnScreen, freePort, hasAdapter, User } from './user';

const INSTALL_TIMEOUT = 900_000;

async function packTarball(user: User): Promise<string[]> {
  const [{ filename }] = JSON.parse(await user.run('npm', ['pack', projectRoot, '--json']));
  return [user.at(filename)];
}

/** A repository of the working tree, so that changes count before they are committed. */
async function commitToGit(user: User): Promise<string[]> {
  const repository = user.at('repository');
  const listed = await user.run('git', [
    '-C',
    projectRoot,
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]);
  for (const path of listed.split('\0').filter((path) => path && existsSync(join(projectRoot, path)))) {
    cpSync(join(projectRoot, path), join(repository, path));
  }
  const git = (...args: string[]) =>
    user.run('git', ['-C', repository, '-c', 'user.name=Test', '-c', 'user.email=', ...args]);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--no-verify', '--message=Test');
  return ['--install-links', `git+${pathToFileURL(repository)}`];
}

const SOURCES = { 'its tarball': packTarball, 'a git URL': commitToGit };

// The commands and folders below are those of Linux and macOS.
describe.skipIf(process.platform === 'win32').each(Object.entries(SOURCES))(
  'Silt installed from %s',
  (_name, offer) => {
    const user = new User();
    const silt = user.at('npm/bin/silt');
    const installed = (path: string) => user.at('npm/lib/node_modules/silt', path);

    beforeAll(async () => {
      await user.run('npm', [
        'install',
        '--global',
        '--prefer-offline',
        '--prefix',
        user.at('npm'),
        ...(await offer(user)),
      ]);
    }, INSTALL_TIMEOUT);

    test('holds the build, the samples and the licences, and no source', () => {
      const expected = 'LICENSE README.md THIRD-PARTY-NOTICES.md docs node_modules out package.json samples';
      expect(readdirSync(installed('.')).sort()).toEqual(expected.split(' '));
      expect(samples.filter(({ file }) => !existsSync(installed(`samples/${file}`)))).toEqual([]);
    });

    test.skipIf(!hasAdapter)('bakes a bundled sample', () => user.expectToBakeSample(silt, installed('samples')));

    test.skipIf(!hasElectron)('opens the editor in the Electron that it depends on', async () => {
      // Stands in for the download that the electron package makes on first use.
      const port = await freePort();
      const binary = installed('node_modules/electron/dist/electron');
      mkdirSync(dirname(binary));
      writeFileSync(binary, `#!/bin/sh\nexec "$RUNTIME" --remote-debugging-port=${port} "$@"\n`, { mode: 0o755 });
      writeFileSync(installed('node_modules/electron/path.txt'), 'electron');

      await user.attachDisplay();
      const { stdout, ended } = user.start(silt, ['--json'], { RUNTIME: String(electronPath), SILT_ADAPTER: 'none' });
      const printed = once(createInterface(stdout), 'line');
      const page = await attachToEditor(port);
      await expectSampleOnScreen(page);
      await page.evaluate('void setTimeout(silt.closeWindow)');
      expect(JSON.parse((await printed)[0])).toMatchObject({ ok: true, shell: 'electron' });
      expect(await ended).toEqual([0, null]);
    });

    test.skipIf(!hasChromium)('serves the editor to a browser', async () => {
      const [line] = await once(createInterface(user.start(silt, ['--no-open', '--json']).stdout), 'line');
      const executablePath = String(chromiumPath);
      const browser = await chromium.launch({ executablePath, args: chromiumFlags(executablePath, 'none') });
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      await page.goto(JSON.parse(line).url, { timeout: EDITOR_TIMEOUT_MS });
      await expectSampleOnScreen(page);
    });
  },
);
