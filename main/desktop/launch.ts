/** Starts Electron from the command line. Unlike the rest of this folder, it runs in plain Node. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { DiskHostOptions } from '../disk/host';
import { runToEnd } from '../system/child';
import { hasDisplay, isRoot } from '../system/machine';
import { sessionWindowSystem } from '../system/window-system';

function electronPackage(appFolder: string): string | null {
  try {
    return dirname(createRequire(join(appFolder, 'package.json')).resolve('electron/package.json'));
  } catch {
    return null;
  }
}

function binaryIn(packageFolder: string): string | null {
  const pointer = join(packageFolder, 'path.txt');
  const binary = existsSync(pointer) && join(packageFolder, 'dist', readFileSync(pointer, 'utf8'));
  return binary && existsSync(binary) ? binary : null;
}

/** The npm package fetches its binary on first use. */
async function obtainBinary(
  appFolder: string,
  signal: AbortSignal,
  say: (message: string) => void,
): Promise<string | null> {
  const folder = electronPackage(appFolder);
  if (!folder) return null;
  if (!binaryIn(folder)) {
    say('Downloading Electron (--browser does without it)…');
    await runToEnd(process.execPath, [join(folder, 'install.js')], { signal });
    signal.throwIfAborted();
  }
  return binaryIn(folder);
}

/** Runs the editor and resolves to null when it closes, or to the reason why it could not run. */
export async function runElectron(
  { appFolder, cacheFolder, scenePath }: DiskHostOptions,
  signal: AbortSignal,
  say: (message: string) => void,
): Promise<string | null> {
  const binary = process.env.SILT_ELECTRON || (await obtainBinary(appFolder, signal, say));
  if (!binary) return "Electron's binary could not be downloaded";
  if (!hasDisplay()) return 'There is no display for a window';

  // Terminals inside Electron apps, such as VS Code, set ELECTRON_RUN_AS_NODE, which would run Silt as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, SILT_CACHE: cacheFolder };
  // Electron picks X11 or Wayland before the app's code runs, so the choice has to be a flag.
  const windowSystem = sessionWindowSystem();
  const flags = [...(isRoot ? ['--no-sandbox'] : []), ...(windowSystem ? [`--ozone-platform=${windowSystem}`] : [])];
  const args = [...flags, appFolder, ...(scenePath ? [scenePath] : [])];
  const { succeeded, lastError } = await runToEnd(binary, args, { signal, env });
  return succeeded || signal.aborted ? null : `Electron failed (${lastError})`;
}
