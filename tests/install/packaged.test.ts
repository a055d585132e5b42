import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, renameSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { Arch, build } from 'electron-builder';
import { beforeAll, describe, expect, test } from 'vitest';
import { isLinux } from '../../main/system/machine';
import { addCommandLine } from '../../packaging/add-command-line.mjs';
import config from '../../packaging/electron-builder.mjs';
import { electronPath, hasElectron } from '../support/editor';
import { contentsOf, temporaryFolder } from '../support/folders';
import { projectRoot } from '../support/shared';
import { attachToEditor, expectSampleOnScreen, freePort, hasAdapter, User } from './user';

const DESKTOP_TOOLS = ['gio', 'update-mime-database', 'update-desktop-database'];
const hasDesktopTools = DESKTOP_TOOLS.every((name) => !spawnSync(name, ['--help']).error);

describe.skipIf(!isLinux || !hasElectron)('the packaged app for Linux', () => {
  const user = new User();
  const app = (path: string) => user.at('100% $ilt', path);
  const silt = user.at('silt');
  let hasFileFuse: boolean;

  beforeAll(async () => {
    const runtime = String(electronPath);
    const asNode = { ELECTRON_RUN_AS_NODE: '1' };
    const electronVersion = (await user.run(runtime, ['-p', 'process.versions.electron'], asNode)).trim();
    // An old runtime lacks this fuse.
    hasFileFuse = FuseV1Options.GrantFileProtocolExtraPrivileges in (await getCurrentFuseWire(runtime));
    await build({
      projectDir: projectRoot,
      linux: ['dir'],
      config: {
        ...config,
        directories: { ...config.directories, output: user.at('dist') },
        electronDist: dirname(runtime),
        electronVersion,
        electronFuses: {
          ...config.electronFuses,
          ...(!hasFileFuse && { grantFileProtocolExtraPrivileges: undefined }),
        },
      },
    });
    const [unpacked] = readdirSync(user.at('dist')).filter((name) => name.endsWith('-unpacked'));
    renameSync(user.at('dist', unpacked), app('.'));
    symlinkSync(app('resources/cli/silt'), silt);
  });

  test('has its fuses set', async () => {
    const wire = await getCurrentFuseWire(app('silt-editor'));
    const named = (state: string) =>
      Object.entries(wire).flatMap(([fuse, code]) => (code === state.charCodeAt(0) ? FuseV1Options[Number(fuse)] : []));
    expect(named('1')).toEqual(
      expect.arrayContaining([
        'EnableCookieEncryption',
        'EnableEmbeddedAsarIntegrityValidation',
        'OnlyLoadAppFromAsar',
      ]),
    );
    const off = ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'];
    expect(named('0')).toEqual(
      expect.arrayContaining(hasFileFuse ? [...off, 'GrantFileProtocolExtraPrivileges'] : off),
    );
  });

  test('holds the licences, and no package but Dawn for its own platform', () => {
    expect(readdirSync(app('resources'))).toEqual(expect.arrayContaining(['LICENSE', 'THIRD-PARTY-NOTICES.md']));
    expect(readdirSync(app('resources/cli/node_modules'))).toEqual(['webgpu']);
    expect(readdirSync(app('resources/cli/node_modules/webgpu/dist'))).toEqual([`linux-${process.arch}`]);
    expect(
      listPackage(app('resources/app.asar'), { isPack: false }).filter((path) => path.includes('node_modules')),
    ).toEqual([]);
  });

  test.skipIf(!hasAdapter)('has a command line that bakes a bundled sample', () =>
    user.expectToBakeSample(silt, app('resources/cli/samples')),
  );

  test('has a command line that says so if there is no Node', async () => {
    mkdirSync(user.at('bin'));
    for (const name of ['dirname', 'readlink']) symlinkSync(`/usr/bin/${name}`, user.at('bin', name));
    await expect(user.run(silt, ['doctor'], { PATH: user.at('bin') })).rejects.toThrow('needs Node 20.19');
  });

  test.skipIf(!hasDesktopTools)('opens, and takes scenes from a double-click and from its command line', async () => {
    await user.attachDisplay();
    user.env.SILT_ADAPTER = 'none';
    const port = await freePort();
    // Were it not for the fuses, either variable would stop the editor from opening.
    const ignored = { ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '--no-such-option' };
    const { ended } = user.start(app('silt-editor'), [`--remote-debugging-port=${port}`], ignored);
    const page = await attachToEditor(port);
    await expectSampleOnScreen(page);

    const [clicked, typed] = [user.at('double click.silt'), user.at('typed.silt')];
    for (const path of [clicked, typed]) cpSync(app('resources/cli/samples/sand-blocks.silt'), path);
    await user.run(app('add-to-desktop.sh'), []);
    await user.run('gio', ['open', clicked]);
    await expect.poll(() => page.title()).toBe('double click.silt – Silt');
    expect(JSON.parse(await user.run(silt, ['typed.silt', '--json']))).toMatchObject({ shell: 'electron' });
    await expect.poll(() => page.title()).toBe('typed.silt – Silt');

    await page.evaluate('void setTimeout(silt.closeWindow)');
    expect(await ended).toEqual([0, null]);
    await user.run(app('add-to-desktop.sh'), ['--remove']);
    expect(contentsOf(user.at('data')).filter((path) => path.includes('silt'))).toEqual([]);
  });
});

test.each([
  ['darwin', Arch.arm64, 'silt', 'darwin-universal'],
  ['win32', Arch.x64, 'silt.cmd', 'win32-x64'],
])('the command line for %s gets its own launcher and Dawn', (electronPlatformName, arch, launcher, dawn) => {
  const resources = temporaryFolder();
  addCommandLine({ electronPlatformName, arch, packager: { getResourcesDir: () => resources } });
  expect(contentsOf(resources).filter((path) => /^cli\/silt|\.node$/.test(path))).toEqual([
    `cli/node_modules/webgpu/dist/${dawn}/dawn.node`,
    `cli/${launcher}`,
  ]);
});
