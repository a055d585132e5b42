import { spawn } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { trackPath } from '../disk/partial-files';
import { adapterChoice } from '../system/adapter-choice';
import { runToEnd } from '../system/child';
import { chromiumFlags } from './chromium-flags';

const QUIET_PROFILE = [
  '--no-first-run',
  '--no-default-browser-check',
  '--disable-background-networking',
  '--disable-component-update',
];

/**
 * Opens the editor in an app window, and resolves when it closes: to false if the browser failed. It uses a fresh
 * profile, because a browser that is already running would ignore the flags.
 */
export async function openInChromium(executable: string, url: string, signal: AbortSignal): Promise<boolean> {
  const profile = await mkdtemp(join(tmpdir(), 'silt-browser-'));
  trackPath('partial', profile);
  try {
    const window = [`--user-data-dir=${profile}`, '--window-size=1440,900', `--app=${url}`];
    const args = [...chromiumFlags(executable, adapterChoice()), ...QUIET_PROFILE, ...window];
    return (await runToEnd(executable, args, { signal })).succeeded || signal.aborted;
  } finally {
    await rm(profile, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined);
  }
}

/** Fails silently if there is no default browser, since the address is printed anyway. */
export function openInDefaultBrowser(url: string): void {
  const openers: Record<string, string[]> = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] };
  const [command, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

/** A POSIX shell command that the user can paste to open the editor with WebGPU enabled. */
export function chromiumCommand(executable: string, url: string): string {
  const quoted = (word: string): string => (/^[\w/=.-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  const words = [executable, ...chromiumFlags(executable, adapterChoice()), '--no-first-run'].map(quoted);
  return [...words, '--user-data-dir="$(mktemp -d)"', quoted(url)].join(' ');
}
