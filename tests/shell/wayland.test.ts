import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { chromium } from '@playwright/test';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { chromiumFlags } from '../../main/browser/chromium-flags';
import { findSwiftShader } from '../../main/system/find-chromium';
import { startSilt } from '../support/cli';
import { openDisplay } from '../support/display';
import { chromiumPath, EDITOR_TIMEOUT_MS, electronPath, hasChromium, hasElectron } from '../support/editor';
import { projectRoot } from '../support/shared';
import { hasWeston, openWeston, type Weston } from '../support/weston';

vi.mock('../../main/system/machine', async (original) => ({ ...(await original()), lacksGpu: () => false }));

const swiftShader = findSwiftShader();

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'silt-wayland-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

function writeScript(folder: string, line: string) {
  writeFileSync(join(folder, 'program'), `#!/bin/sh\n${line}\n`, { mode: 0o755 });
  return join(folder, 'program');
}

/** Mesa and SwiftShader stand in for a GPU's OpenGL and Vulkan drivers. With no Vulkan driver, the fault does not show. */
function withPretendGpu(folder: string, program: string, ...flags: string[]) {
  const drivers = `VK_ICD_FILENAMES='${swiftShader}' LD_LIBRARY_PATH='${dirname(swiftShader)}'`;
  return writeScript(folder, `${drivers} exec '${program}' --ignore-gpu-blocklist ${flags.join(' ')} "$@"`);
}

/** Runs `silt` in the session, until the compositor shows the amber of the sand in its viewport. */
async function expectEditorOn(weston: Weston, folder: string, args: string[], programs: NodeJS.ProcessEnv) {
  const silt = startSilt([join(projectRoot, 'samples/sand-blocks.silt'), '--cache', join(folder, 'cache'), ...args], {
    env: {
      ...weston.env,
      ...programs,
      NODE_OPTIONS: `--require "${join(projectRoot, 'tests/support/pretend-gpu.cjs')}"`,
      SILT_ADAPTER: 'auto',
      SILT_PROFILE: join(folder, 'profile'),
      TMPDIR: folder,
      XDG_CONFIG_HOME: folder,
    },
  });
  onTestFinished(async () => void (silt.child.kill() && (await silt.ended)));
  const sandPixels = async () => {
    const { data, channels } = await weston.screenshot();
    let count = 0;
    for (let at = 0; at < data.length; at += channels) {
      if (data[at] > data[at + 1] && data[at + 1] > data[at + 2] + 25) count++;
    }
    return count;
  };
  await expect.poll(sandPixels, { timeout: EDITOR_TIMEOUT_MS, interval: 1000 }).toBeGreaterThan(12_000);
}

describe.skipIf(!hasWeston || !swiftShader)('in a Wayland session with a GPU', () => {
  test.skipIf(!hasChromium)("the browser shows the editor, and gives WebGPU Vulkan's adapters", async () => {
    const folder = scratchFolder();
    const weston = await openWeston();
    onTestFinished(weston.close);
    const SILT_CHROMIUM = withPretendGpu(folder, chromiumPath, '--remote-debugging-port=0');
    await expectEditorOn(weston, folder, ['--browser'], { SILT_CHROMIUM });

    const portFile = readdirSync(folder)
      .map((name) => join(folder, name, 'DevToolsActivePort'))
      .find(existsSync);
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${readFileSync(portFile, 'utf8').split('\n')[0]}`);
    onTestFinished(() => browser.close());
    const { gpu } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getInfo');
    expect(gpu.featureStatus).toMatchObject({ webgpu_on_vk_via_gl_interop: expect.stringMatching(/^enabled/) });
  });

  test.skipIf(!hasElectron)('Electron shows the editor', async () => {
    const folder = scratchFolder();
    // The old runtime crashes in a session with no keyboard.
    const display = await openDisplay();
    onTestFinished(display.close);
    const weston = await openWeston(display.env);
    onTestFinished(weston.close);
    const programs = { SILT_ELECTRON: withPretendGpu(folder, electronPath), SILT_CHROMIUM: '/bin/true' };
    await expectEditorOn(weston, folder, [], programs);
  });
});

describe.skipIf(process.platform !== 'linux')("a browser's window system and its way to Vulkan go together", () => {
  const WAYLAND = ['--ozone-platform=wayland', '--enable-features=ForceEnableWebGpuInterop'];
  const X11 = ['--ozone-platform=x11', '--enable-features=Vulkan'];

  test.each([
    { version: 156, session: 'wayland', wayland: 'wayland-0', x11: ':0', flags: WAYLAND },
    { version: 156, session: 'tty', wayland: 'wayland-0', x11: '', flags: WAYLAND },
    { version: 156, session: 'x11', wayland: 'wayland-0', x11: ':0', flags: X11 },
    { version: 156, session: 'wayland', wayland: '', x11: ':0', flags: X11 },
    { version: 140, session: 'wayland', wayland: 'wayland-0', x11: ':0', flags: X11 },
    { version: 140, session: 'wayland', wayland: 'wayland-0', x11: '', flags: WAYLAND },
  ])('version $version in a $session session with $wayland and $x11', ({ version, session, wayland, x11, flags }) => {
    vi.stubEnv('XDG_SESSION_TYPE', session).stubEnv('WAYLAND_DISPLAY', wayland).stubEnv('DISPLAY', x11);
    onTestFinished(() => void vi.unstubAllEnvs());
    const browser = writeScript(scratchFolder(), `echo Chromium ${version}.0.1.2`);
    expect(chromiumFlags(browser, 'auto').filter((flag) => /ozone|enable-features/.test(flag))).toEqual(flags);
  });
});
