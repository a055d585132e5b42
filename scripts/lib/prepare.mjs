/** Brings node_modules and out/ up to date. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { withLock } from './lock.mjs';
import { fromRoot, npm, run, say } from './run.mjs';

const SOURCES = ['core', 'kernels', 'main', 'packaging', 'preload', 'renderer'];
const SETTINGS = ['samples/index.json', 'electron.vite.config.ts', 'package.json', 'package-lock.json'];
const PRODUCTS = [
  'out/main/cli.js',
  'out/main/command.js',
  'out/main/electron.js',
  'out/preload/index.js',
  'out/renderer/index.html',
];
const BUILD_STAMP = fromRoot('out', '.sources');

/** @param {string} path */
const readIfThere = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : null);

/** Compares the lock with npm's own record of a finished install, so that an install made by hand counts too. */
function isInstalled() {
  const record = readIfThere(fromRoot('node_modules', '.package-lock.json'));
  if (!record) return false;
  const installed = JSON.parse(record).packages;
  const { packages } = JSON.parse(readFileSync(fromRoot('package-lock.json'), 'utf8'));
  return Object.entries(packages).every(([path, { version, optional, devOptional, peer }]) =>
    installed[path] ? installed[path].version === version : path === '' || optional || devOptional || peer,
  );
}

function sourceDigest() {
  const listed = SOURCES.flatMap((folder) =>
    readdirSync(fromRoot(folder), { recursive: true }).map((name) => `${folder}/${name}`),
  );
  const hash = createHash('sha256');
  for (const path of [...listed.sort(), ...SETTINGS]) {
    if (statSync(fromRoot(path), { throwIfNoEntry: false })?.isFile()) {
      hash.update(`${path}\0`).update(readFileSync(fromRoot(path)));
    }
  }
  return hash.digest('hex');
}

function isBuilt() {
  return PRODUCTS.every((path) => existsSync(fromRoot(path))) && readIfThere(BUILD_STAMP) === sourceDigest();
}

/** @param {{ ok: boolean, output: string }} result @param {string} sentence */
function throwIfFailed({ ok, output }, sentence) {
  if (ok) return;
  say(output);
  throw new Error(sentence);
}

function installNow() {
  say("Installing Silt's packages…");
  // `npm install --global` and `npm pack --dry-run` pass their flags on through the environment, so these undo them.
  throwIfFailed(
    npm(['ci', '--include=dev', '--include=optional', '--global=false', '--location=project', '--dry-run=false']),
    "Silt's packages could not be installed: see npm's errors above.",
  );
}

function buildNow() {
  say('Building Silt…');
  const digest = sourceDigest();
  rmSync(BUILD_STAMP, { force: true });
  const builder = fromRoot('node_modules/electron-vite/bin/electron-vite.js');
  const env = { ...process.env, NODE_ENV: 'production' };
  throwIfFailed(run(process.execPath, [builder, 'build'], { env }), 'Silt could not be built: see the errors above.');
  writeFileSync(BUILD_STAMP, digest);
}

export const build = () => withLock(buildNow);

/** Installs the packages if they do not match the lock file. */
export async function install() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    throw new Error(`Silt needs Node 20.19 or newer, and this is ${process.versions.node}.`);
  }
  // The second check sees the work of a process that held the lock meanwhile.
  if (!isInstalled()) await withLock(() => isInstalled() || installNow());
}

/** Installs, and then builds if a source has changed. */
export async function prepare() {
  await install();
  if (!isBuilt()) await withLock(() => isBuilt() || buildNow());
}
