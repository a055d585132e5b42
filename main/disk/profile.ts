import { homedir } from 'node:os';
import { join } from 'node:path';
import { SiltError } from '../../core/errors';
import { decodeLeniently } from '../../core/formats/text';
import type { ProfileStore } from '../../core/host/contract';
import { namesIn, readIfThere, removeIfThere } from './cache/files';
import { resolveUserPath } from './paths';
import { writeAtomically } from './write';

/** Any visible JSON file directly in the folder, since people copy and rename presets. */
const NAME = /^[^./\\:\p{Cc}][^/\\:\p{Cc}]*\.json$/iu;

/** `SILT_PROFILE`, or else Silt's place among the user's settings. */
function profileFolder(): string {
  const { SILT_PROFILE, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (SILT_PROFILE) return resolveUserPath(process.cwd(), SILT_PROFILE);
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Silt', 'Profile');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Silt', 'Profile');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'silt');
}

export function createProfileStore(folder = profileFolder()): ProfileStore {
  const pathOf = (name: string): string => {
    if (!NAME.test(name)) throw new SiltError(`${JSON.stringify(name)} is not the name of a profile entry.`);
    return join(folder, name);
  };
  return {
    list: async () => (await namesIn(folder)).filter((name) => NAME.test(name)),
    async read(name) {
      const bytes = await readIfThere(pathOf(name));
      return bytes && decodeLeniently(bytes);
    },
    write: async (name, text) => writeAtomically(pathOf(name), new TextEncoder().encode(text), { sync: true }),
    remove: async (name) => removeIfThere(pathOf(name)),
  };
}
