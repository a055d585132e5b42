import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { chromium, type Page } from '@playwright/test';
import { afterAll, expect, onTestFinished, vi } from 'vitest';
import { isRoot } from '../../main/system/machine';
import { runSilt } from '../support/cli';
import { openDisplay } from '../support/display';
import { EDITOR_TIMEOUT_MS } from '../support/editor';

export const hasAdapter: boolean = (await runSilt(['doctor'])).status === 0;

/** Someone with a folder of their own outside the checkout, which lasts as long as the suite. */
export class User {
  readonly home: string = realpathSync(mkdtempSync(join(tmpdir(), 'silt песок ')));
  readonly env: NodeJS.ProcessEnv = {
    ...process.env,
    ELECTRON_RUN_AS_NODE: undefined,
    ELECTRON_DISABLE_SANDBOX: isRoot ? '1' : undefined,
    SILT_ELECTRON: undefined,
    SILT_CACHE: this.at('cache'),
    SILT_PROFILE: this.at('profile'),
    XDG_CONFIG_HOME: this.at('config'),
    XDG_DATA_HOME: this.at('data'),
  };

  constructor() {
    afterAll(() => rmSync(this.home, { recursive: true, force: true, maxRetries: 5 }));
  }

  at(...parts: string[]): string {
    return join(this.home, ...parts);
  }

  /** Runs a program that must succeed, and gives its stdout. */
  async run(program: string, args: string[], env?: NodeJS.ProcessEnv): Promise<string> {
    return (await promisify(execFile)(program, args, { cwd: this.home, env: { ...this.env, ...env } })).stdout;
  }

  /** Starts a program that lasts as long as the test. */
  start(program: string, args: string[], env?: NodeJS.ProcessEnv) {
    const child = spawn(program, args, {
      cwd: this.home,
      env: { ...this.env, ...env },
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const ended = once(child, 'exit');
    onTestFinished(async () => void (child.kill() && (await ended)));
    return { stdout: child.stdout, ended };
  }

  /** Gives the user a display for as long as the test. */
  async attachDisplay(): Promise<void> {
    const display = await openDisplay();
    onTestFinished(display.close);
    Object.assign(this.env, display.env);
  }

  async expectToBakeSample(silt: string, samples: string): Promise<void> {
    const draft = ['--set', 'solver.spacing=0.08', '--frames', '1-2'];
    const bake = ['bake', join(samples, 'sand-blocks.silt'), ...draft, '--out', 'sand.abc', '--json'];
    const { particles, framesSimulated } = JSON.parse(await this.run(silt, bake));
    expect(framesSimulated).toBe(2);
    expect(particles).toBeGreaterThan(100);
    expect(JSON.parse(await this.run(silt, ['info', 'sand.abc', '--json']))).toMatchObject({ frames: 2, particles });
  }
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

const SAMPLE_TITLE = 'Sand pour – Silt';

/** The page of an Electron that was given `--remote-debugging-port`. The fuses shut Playwright's usual way in. */
export async function attachToEditor(port: number): Promise<Page> {
  const polling = { timeout: EDITOR_TIMEOUT_MS, interval: 250 };
  const address = `http://127.0.0.1:${port}`;
  // Playwright can wait for ever on a page that is still loading. Its address is listed by then, but not this title.
  await vi.waitFor(async () => {
    const listing = await fetch(`${address}/json`, { signal: AbortSignal.timeout(10_000) });
    expect(await listing.json()).toContainEqual(expect.objectContaining({ title: SAMPLE_TITLE }));
  }, polling);
  const browser = await chromium.connectOverCDP(address, { noDefaults: true });
  return browser.contexts()[0].pages()[0];
}

/** A sample's nodes appear only if the page, the host and the bundled samples all work. */
export async function expectSampleOnScreen(page: Page): Promise<void> {
  await page.locator('.react-flow__node').first().waitFor({ timeout: EDITOR_TIMEOUT_MS });
  await expect.poll(() => page.title()).toBe(SAMPLE_TITLE);
}
