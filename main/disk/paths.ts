import { homedir } from 'node:os';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';

export function hasExtension(path: string, extensions: readonly string[]): boolean {
  return extensions.some((extension) => path.toLowerCase().endsWith(extension));
}

/** Resolves a path as people type it: relative to `baseFolder`, or starting with "~". */
export function resolveUserPath(baseFolder: string, path: string): string {
  return /^~($|[/\\])/.test(path) ? join(homedir(), path.slice(1)) : resolve(baseFolder, path);
}

/** The relative path from `folder` to `path`, with forward slashes. It is absolute if they are on different drives. */
export function portablePath(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

export function isInside(folder: string, path: string): boolean {
  const relativePath = portablePath(folder, path);
  return !isAbsolute(relativePath) && relativePath.split('/')[0] !== '..';
}
