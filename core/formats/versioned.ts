import { z } from 'zod';
import { SiltError } from '../errors';
import { lineOfJsonError } from './json';

export type JsonObject = Record<string, unknown>;

/**
 * Turns one version of a file into the next, and is named for that change. It runs before validation, so it must pass
 * on whatever it does not recognise, for the schema to report.
 */
export type Migration = (body: JsonObject) => JsonObject;

/** One of Silt's JSON files, which open with `"format": "silt-KIND"` and a version. */
export interface Format<Value> {
  kind: string;
  /** In order: the first turns version 1 into version 2. Adding one raises the version that Silt writes. */
  migrations: readonly Migration[];
  /** Validates the newest version, apart from its `format` and `version` keys. */
  schema: z.ZodType<Value>;
}

export const versionOf = ({ migrations }: Format<unknown>): number => migrations.length + 1;

export function headerOf(format: Format<unknown>): object {
  return { format: `silt-${format.kind}`, version: versionOf(format) };
}

/** Migrates a file of any version to the newest, then validates it. The caller adds the file's name to errors. */
export function parseVersioned<Value>(format: Format<Value>, text: string): Value {
  const { kind, migrations, schema } = format;
  const newest = versionOf(format);
  const json = parseJson(kind, text);
  if (!z.object({ format: z.literal(`silt-${kind}`), version: z.int().min(1) }).safeParse(json).success)
    throw new SiltError(`The file is not a Silt ${kind}: it lacks "format": "silt-${kind}" or a version.`);
  const { format: _, version, ...body } = json as { format: string; version: number };
  if (version > newest)
    throw new SiltError(
      `The ${kind} is from a newer Silt (format version ${version}; this one reads up to ${newest}).`,
    );
  const migrated = migrations.slice(version - 1).reduce((older: JsonObject, migrate) => migrate(older), body);
  const parsed = schema.safeParse(migrated);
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
