/**
 * How the page calls the host: `POST /host/ROUTE?args=JSON`, with any bytes or scene text as the body. The answer is
 * JSON or bytes, 204 for nothing, or one sentence of text that says why not. That comes with an error status only if
 * Silt or the caller is at fault, since a browser logs each of those, and a missing file is no fault of theirs.
 */
import { z } from 'zod';

export const HOST_PREFIX = '/host/';

/** Marks an answer that is the sentence of a `SiltError`. */
export const DECLINED_HEADER = 'silt-declined';

// Zod would otherwise probe for `eval`, which the content policy reports as a violation.
z.config({ jitless: true });

const text = z.string().max(4096);
const path = text.min(1);
const id = z.uuid();
const key = text;
const name = text;
const bytes = z.int().min(0);

export const ROUTE_ARGUMENTS = {
  startup: z.strictObject({}),
  openScene: z.strictObject({ path }),
  saveScene: z.strictObject({ path }),
  importAsset: z.strictObject({ fileName: path }),
  listFolder: z.strictObject({ path }),
  locate: z.strictObject({ baseFolder: path, path: text }),
  stampAsset: z.strictObject({ path }),
  readAsset: z.strictObject({ path }),
  createOutput: z.strictObject({ path }),
  writeOutput: z.strictObject({ id, offset: bytes }),
  prepareOutput: z.strictObject({ id }),
  commitOutputs: z.strictObject({}),
  discardOutput: z.strictObject({ id }),
  listProfile: z.strictObject({}),
  readProfile: z.strictObject({ name }),
  writeProfile: z.strictObject({ name }),
  removeProfile: z.strictObject({ name }),
  listCache: z.strictObject({ key }),
  readCache: z.strictObject({ key, name }),
  readCachePart: z.strictObject({ key, name, offset: bytes, length: bytes }),
  writeCache: z.strictObject({ key, name }),
  removeCache: z.strictObject({ key, name }),
  lockBake: z.strictObject({ id, key }),
  protectBake: z.strictObject({ id, key }),
  finishBake: z.strictObject({ id }),
  keepTake: z.strictObject({ id, key }),
  listTake: z.strictObject({ id }),
  releaseTake: z.strictObject({ id }),
  measureCache: z.strictObject({}),
  setCacheBudget: z.strictObject({ budget: z.number() }),
  clearCache: z.strictObject({}),
};

export type Route = keyof typeof ROUTE_ARGUMENTS;
export type ArgumentsOf<R extends Route> = z.infer<(typeof ROUTE_ARGUMENTS)[R]>;
