/**
 * Even a stat of a path on a network share contacts its server, and on Windows sends it the user's credentials. A scene
 * can name any path, so its meshes are read only from shares that the user has visited or listed in SILT_SHARES.
 */
import { posix, resolve, win32 } from 'node:path';

const trusted = new Set<string>();

/** The start of an absolute path that names a server or a device, as in \\server\share or /net/server. */
export function shareOf(path: string, platform: NodeJS.Platform = process.platform): string | undefined {
  if (platform !== 'win32') return /^\/(net|smb|afs|Network\/Servers)\/[^/]+/i.exec(posix.normalize(path))?.[0];
  const plain = win32.normalize(path).replace(/^\\[\\?]\?\\UNC\\/i, '\\\\');
  if (/^\\\\\?\\[a-z]:\\/i.test(plain)) return undefined;
  return /^\\[\\?][^\\]*(\\[^\\]+)?/.exec(plain)?.[0].toLowerCase();
}

/** Trusts the share that holds `path`, because the user opened or saved a scene there, or browsed to it. */
export function trustShare(path: string): void {
  const share = shareOf(resolve(path));
  if (share) trusted.add(share);
}

/** Why a path must not be touched, or nothing if it may be. */
export function shareProblem(path: string): string | undefined {
  const share = shareOf(resolve(path));
  if (!share || trusted.has(share)) return undefined;
  const listed = [process.cwd(), ...(process.env.SILT_SHARES?.split(';') ?? [])];
  if (listed.some((place) => shareOf(place.trim()) === share)) return undefined;
  return `it is on ${share}, a network share that Silt contacts only for a scene kept there or if SILT_SHARES lists it`;
}
