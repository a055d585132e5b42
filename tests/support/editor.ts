import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron, chromium, type ElectronApplication, type JSHandle, type Page } from '@playwright/test';
import type { BrowserWindow } from 'electron';
import { chromiumFlags } from '../../main/browser/chromium-flags';
import { findChromium } from '../../main/system/find-chromium';
import { isRoot } from '../../main/system/machine';
import { startSilt } from './cli';
import { canShowWindows, openDisplay } from './display';
import { projectRoot } from './shared';

export type Shell = 'electron' | 'chromium';

export interface EditorOptions {
  shell: Shell;
  scenePath?: string;
  adapter?: 'software' | 'none';
  /** By default a temporary folder, removed on closing. */
  cacheDir?: string;
  /** By default a temporary folder, removed on closing. */
  profileDir?: string;
}

export interface Editor {
  page: Page;
  electronApp?: ElectronApplication;
  /** Use this, not `getAllWindows`: a closed window can stay first in that list, and never answers a script. */
  nativeWindow?: JSHandle<BrowserWindow>;
  cacheDir: string;
  /** A temporary folder for this editor, which holds no scene. */
  ownFolder: string;
  /** Ends the editor without asking about unsaved work. */
  close(): Promise<void>;
}

/** `npm test` finds the programs and records them, so that a runner started by hand uses the same ones. */
function recordedProgram(name: 'SILT_ELECTRON' | 'SILT_CHROMIUM'): string | null {
  const record = join(projectRoot, 'node_modules/.cache/silt/programs.json');
  const path = process.env[name] ?? (existsSync(record) ? JSON.parse(readFileSync(record, 'utf8'))[name] : null);
  return path && existsSync(path) ? path : null;
}

export const electronPath: string | null = recordedProgram('SILT_ELECTRON');
export const chromiumPath: string | null = recordedProgram('SILT_CHROMIUM') ?? findChromium();
export const hasElectron: boolean = electronPath !== null && canShowWindows;
export const hasChromium: boolean = chromiumPath !== null;
export const hasShell: Record<Shell, boolean> = { electron: hasElectron, chromium: hasChromium };

/** Playwright's own 30 s is too close to what starting the editor takes on a busy machine. */
export const EDITOR_TIMEOUT_MS = 120_000;

const DEFERRED_START = join(projectRoot, 'tests/support/deferred-start');

type Defer = (cleanUp: () => unknown) => void;
type Launch = Required<Pick<EditorOptions, 'adapter' | 'cacheDir' | 'profileDir'>> & {
  operands: string[];
  folder: string;
};

/** Opens the built editor with user data and a cache of its own. */
export async function launchEditor(options: EditorOptions): Promise<Editor> {
  const folder = await mkdtemp(join(tmpdir(), 'silt-editor-'));
  const {
    shell,
    scenePath,
    adapter = 'software',
    cacheDir = join(folder, 'cache'),
    profileDir = join(folder, 'profile'),
  } = options;
  const cleanUps: (() => unknown)[] = [() => rm(folder, { recursive: true, force: true, maxRetries: 5 })];
  const close = async (): Promise<void> => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  };
  try {
    const launch = { adapter, cacheDir, profileDir, folder, operands: scenePath ? [scenePath] : [] };
    const opened = await (shell === 'electron' ? inElectron : inChromium)(launch, (step) => cleanUps.push(step));
    return { ...opened, cacheDir, ownFolder: folder, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function inElectron({ adapter, cacheDir, profileDir, folder, operands }: Launch, defer: Defer) {
  if (!electronPath) throw new Error('There is no Electron to test with: run "npm test" once, or set SILT_ELECTRON.');
  const display = await openDisplay();
  defer(display.close);
  const { ELECTRON_RUN_AS_NODE: _, ...inherited } = process.env as Record<string, string>;
  const electronApp = await _electron.launch({
    executablePath: electronPath,
    args: [...(isRoot ? ['--no-sandbox'] : []), `--user-data-dir=${join(folder, 'user')}`, DEFERRED_START, ...operands],
    env: { ...inherited, ...display.env, SILT_ADAPTER: adapter, SILT_CACHE: cacheDir, SILT_PROFILE: profileDir },
  });
  electronApp.context().setDefaultTimeout(EDITOR_TIMEOUT_MS);
  await patchEvaluate(electronApp);
  const exited = once(electronApp.process(), 'exit');
  defer(async () => {
    // Playwright's own `close` never returns on the old runtime. A test may have ended the app already.
    await electronApp.evaluate(({ app }) => void setTimeout(() => app.exit(0))).catch(() => undefined);
    await exited;
  });
  await electronApp.evaluate(({ app }) => app.emit('release'));
  const page = await electronApp.firstWindow({ timeout: EDITOR_TIMEOUT_MS });
  await page.waitForURL(/^silt:/);
  const nativeWindow = await electronApp.evaluateHandle(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]);
  return { page, electronApp, nativeWindow };
}

/**
 * Playwright loads the `electron` module in a way that needs Node 20. In the old runtime it yields an error instead.
 */
async function patchEvaluate(electronApp: ElectronApplication): Promise<void> {
  const electron = await electronApp.evaluateHandle((given) =>
    given instanceof Error ? process.mainModule?.require('electron') : given,
  );
  electronApp.evaluate = electron.evaluate.bind(electron);
  electronApp.evaluateHandle = electron.evaluateHandle.bind(electron);
}

async function inChromium({ adapter, cacheDir, profileDir, operands }: Launch, defer: Defer) {
  if (!chromiumPath) throw new Error('There is no Chromium to test with: run "npm test" once, or set SILT_CHROMIUM.');
  const server = startSilt([...operands, '--no-open', '--json', '--cache', cacheDir], {
    env: { SILT_PROFILE: profileDir },
  });
  defer(() => server.child.kill() && server.ended);
  const { url, error } = JSON.parse(await server.firstLine());
  if (!url) throw new Error(error);
  const browser = await chromium.launch({ executablePath: chromiumPath, args: chromiumFlags(chromiumPath, adapter) });
  defer(() => browser.close());
  const page = await (await browser.newContext({ viewport: { width: 1440, height: 900 } })).newPage();
  page.setDefaultTimeout(EDITOR_TIMEOUT_MS);
  await page.goto(url);
  return { page };
}
