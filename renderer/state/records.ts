import type { z } from 'zod';
import { host } from '../platform';

/** Undefined if the entry is missing or cannot be read, and then it is left as it is. */
export function readRecord<Value>(entry: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
  return host.profile
    .read(entry)
    .then((text) => schema.parse(JSON.parse(text ?? '')))
    .catch(() => undefined);
}

/** The profile's entries of one kind that can be read. */
export async function readRecords<Value>(
  prefix: string,
  schema: z.ZodType<Value>,
): Promise<(Value & { entry: string })[]> {
  const records: (Value & { entry: string })[] = [];
  for (const entry of (await host.profile.list()).filter((name) => name.startsWith(prefix))) {
    const record = await readRecord(entry, schema);
    if (record) records.push({ ...record, entry });
  }
  return records;
}
