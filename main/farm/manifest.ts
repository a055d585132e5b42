/** The layout of a wedge's or a job's folder, and the manifest that lists what is in it. */
import { join, parse } from 'node:path';
import { z } from 'zod';
import { SiltError } from '../../core/errors';
import type { FrameRange } from '../../core/export/files';
import { decodeLeniently } from '../../core/formats/text';
import { VERSION } from '../../core/version';
import type { Change, Variant } from '../../core/wedge/variants';
import { readBytes } from '../disk/read';
import { writeAtomically } from '../disk/write';

export const MANIFEST = 'manifest.json';
const MANIFEST_VERSION = 1;

/** A variant's export tasks form one job array, and Slurm's default limit on an array is about this size. */
export const MAX_PARTS = 1000;

type ManifestFormat = 'silt-wedge' | 'silt-job';

/** Paths in a manifest are relative to its folder. */
export interface VariantEntry {
  index: number;
  label: string;
  changes: Change[];
  scene: string;
}

export const variantName = (index: number): string => `v${String(index).padStart(3, '0')}`;
export const variantScene = (index: number): string => `${variantName(index)}/scene.silt`;

export const entryOf = ({ index, label, changes }: Variant): VariantEntry => ({
  index,
  label,
  changes,
  scene: variantScene(index),
});

/** The default output folder, such as shot-wedge for shot.silt. */
export function folderBeside(scenePath: string, ending: string): string {
  const { dir, name } = parse(scenePath);
  return join(dir, `${name}-${ending}`);
}

export const writeText = (path: string, text: string): Promise<void> =>
  writeAtomically(path, new TextEncoder().encode(text), { sync: true });

export const writeJson = (path: string, value: object): Promise<void> =>
  writeText(path, `${JSON.stringify(value, null, 2)}\n`);

export function writeManifest(
  folder: string,
  format: ManifestFormat,
  { firstFrame, lastFrame }: FrameRange,
  body: object,
): Promise<void> {
  const header = { format, version: MANIFEST_VERSION, silt: VERSION, firstFrame, lastFrame };
  return writeJson(join(folder, MANIFEST), { ...header, ...body });
}

/** Reads a folder's manifest, checks its format and version, and parses it with `schema`. */
export async function readManifest<Body>(
  folder: string,
  format: ManifestFormat,
  schema: z.ZodType<Body>,
): Promise<Body> {
  const path = join(folder, MANIFEST);
  const json = parseOrNull(decodeLeniently(await readBytes(path)));
  const header = z.object({ format: z.literal(format), version: z.int() }).safeParse(json);
  if (!header.success) throw new SiltError(`${path} is not the manifest of a ${format.replace('silt-', 'Silt ')}.`);
  if (header.data.version > MANIFEST_VERSION)
    throw new SiltError(`${path} is from a newer Silt (format version ${header.data.version}).`);
  const body = schema.safeParse(json);
  if (!body.success) throw new SiltError(`${path} is malformed at ${body.error.issues[0].path.join('.')}.`);
  return body.data;
}

function parseOrNull(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
