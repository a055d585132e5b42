import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Arch } from 'electron-builder';
import { fromRoot, npm } from '../scripts/lib/run.mjs';

/** @returns {string[]} */
function filesOfNpmPackage() {
  const { ok, stdout, output } = npm(['pack', '--dry-run', '--json', '--ignore-scripts']);
  if (!ok) throw new Error(`npm could not list the files of the package: ${output}`);
  return JSON.parse(stdout)[0].files.map(({ path }) => path);
}

/**
 * Puts the `silt` command among the app's resources, with Dawn for the app's platform alone. It runs in the user's
 * Node, as the fuses stop Electron from serving as one, and so it must lie outside the app's archive.
 * @param {import('electron-builder').AfterPackContext} context
 */
export function addCommandLine({ appOutDir, packager, electronPlatformName: platform, arch }) {
  const folder = join(packager.getResourcesDir(appOutDir), 'cli');
  const dawn = `dist/${platform}-${platform === 'darwin' ? 'universal' : Arch[arch]}`;
  const webgpu = ['package.json', 'LICENSE.md', 'index.js', dawn].map((path) => `node_modules/webgpu/${path}`);
  for (const path of [...filesOfNpmPackage(), ...webgpu])
    cpSync(fromRoot(path), join(folder, path), { recursive: true });

  const launcher = platform === 'win32' ? 'silt.cmd' : 'silt';
  cpSync(fromRoot('packaging', launcher), join(folder, launcher));
}
