import { z } from 'zod';
import { SiltError } from '../errors';
import { lineOfJsonError } from './json';

/** One of Silt's JSON files, which open with `"format": "silt-KIND"` and a version. */
export interface Format<Value> {
  kind: string;
  /** The newest that can be read. */
  version: number;
  /** Of all but those two keys. */
  schema: z.ZodType<Value>;
}

export const headerOf = ({ kind, version }: Format<unknown>): object => ({ format: `silt-${kind}`, version });

/** Throws a sentence for the file's name to precede. */
export function parseVersioned<Value>({ kind, version: newest, schema }: Format<Value>, text: string): Value {
  const json = parseJson(kind, text);
  if (!z.object({ format: z.literal(`silt-${kind}`), version: z.int().min(1) }).safeParse(json).success)
    throw new SiltError(`The file is not a Silt ${kind}: it lacks "format": "silt-${kind}" or a version.`);
  const { format: _, version, ...body } = json as { format: string; version: number };
  if (version > newest)
    throw new SiltError(
      `The ${kind} is from a newer Silt (format version ${version}; this one reads up to ${newest}).`,
    );
  const parsed = schema.safeParse(body);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new SiltError(`The ${kind} is malformed at ${path.join('.') || 'its top level'} (${message}).`);
}

function parseJson(kind: string, text: string): unknown {
  if (text.trim() === '') throw new SiltError('The file is empty.');
  try {
    return JSON.parse(text);
  } catch (error) {
    const line = lineOfJsonError(text, error);
    throw new SiltError(`The file is not valid JSON (line ${line}), so it cannot be a ${kind}.`);
  }
}
