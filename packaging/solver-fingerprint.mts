/** A hash of all the source code that decides what a bake computes. It is part of every frame's key in the cache. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Plugin } from 'vite';
import { normalizeSource } from './normalize-source.mts';

const MODULE_ID = 'virtual:solver-fingerprint';

/** Shaders are imported by a glob, so this folder counts whole. */
const KERNELS = 'kernels';
const ENTRY_POINTS = [
  // Turns a plan into frames.
  'core/bake/stepper.ts',
  // A plan knows an animated mesh only by its file's hash, so the importers' curves and skinning count too.
  'core/nodes/mesh-file.ts',
];
/** A plan knows a track only by its signature, so every file of `core` that gives a track its function counts too. */
const MAKES_TRACKS = /\boverTime\b\s*[(<]|import \{[^}]*\b(derive|keyed)\b[^}]*\} from '[./\w]*\/track'/;
/** It imports every node. Those that only draw or export must not count. */
const NODE_LIST = 'core/nodes/all.ts';

interface LockedPackage {
  version?: string;
  dependencies?: Record<string, string>;
}

export interface Fingerprint {
  hash: string;
  /** What it covers: paths from the project's root, and libraries as `name@version`. */
  files: string[];
  libraries: string[];
}

/** Provides `SOLVER_FINGERPRINT`. Whatever bundles or runs `core` needs this plugin. `root` is the project's folder. */
export function solverFingerprint(root: string): Plugin {
  return {
    name: 'solver-fingerprint',
    resolveId: (id) => (id === MODULE_ID ? `\0${MODULE_ID}` : undefined),
    async load(id) {
      if (id !== `\0${MODULE_ID}`) return undefined;
      const { hash, files } = await fingerprintOf(root);
      if (this.meta.watchMode) for (const file of files) this.addWatchFile(join(root, file));
      return `export const SOLVER_FINGERPRINT = '${hash}';`;
    },
  };
}

export async function fingerprintOf(root: string): Promise<Fingerprint> {
  const read = (file: string): string => readFileSync(join(root, file), 'utf8');
  const trackMakers = sourcesIn(root, 'core').filter((file) => MAKES_TRACKS.test(read(file)));
  // A set also visits what is added while it is walked, so this follows imports to any depth.
  const pending = new Set([...ENTRY_POINTS, ...sourcesIn(root, KERNELS), ...trackMakers]);
  const normalized = new Map<string, string>();
  const packages = new Set<string>();
  for (const file of pending) {
    if (file === NODE_LIST) continue;
    const { text, imports } = await normalizeSource(file, read(file));
    normalized.set(file, text);
    for (const specifier of imports) {
      if (specifier.startsWith('.')) pending.add(resolveImport(root, file, specifier));
      else if (!specifier.includes(':'))
        packages.add(specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/'));
    }
  }
  const files = [...normalized.keys()].sort();
  const libraries = lockedVersions(JSON.parse(read('package-lock.json')).packages, packages);
  const hash = createHash('sha256').update(libraries.join());
  for (const file of files) hash.update(`\0${file}\0${normalized.get(file)}`);
  return { hash: hash.digest('hex'), files, libraries };
}

function sourcesIn(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((file) => /\/[^./][^/]*\.(ts|wgsl|wesl)$/.test(file) && !file.endsWith('.d.ts'));
}

function resolveImport(root: string, importer: string, specifier: string): string {
  const path = posix.join(posix.dirname(importer), specifier.replace(/\?.*/, ''));
  const file = [`${path}.ts`, posix.join(path, 'index.ts'), path].find((one) => existsSync(join(root, one)));
  if (!file) throw new Error(`${importer} imports ${specifier}, which does not exist.`);
  return file;
}

/** Of these packages and of all that they depend on. */
function lockedVersions(lock: Record<string, LockedPackage>, names: Set<string>): string[] {
  const versions: string[] = [];
  for (const name of names) {
    const copies = Object.keys(lock).filter((path) => path.endsWith(`node_modules/${name}`));
    if (copies.length === 0) throw new Error(`The solver imports ${name}, which package-lock.json does not list.`);
    for (const { version, dependencies = {} } of copies.map((path) => lock[path])) {
      versions.push(`${name}@${version}`);
      for (const dependency of Object.keys(dependencies)) names.add(dependency);
    }
  }
  return versions.sort();
}
