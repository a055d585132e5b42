import type { z } from 'zod';
import { host } from '../platform';

/** The profile's entries of one kind. One that cannot be read is passed over, and left as it is. */
export async function readRecords<Value>(
  prefix: string,
  schema: z.ZodType<Value>,
): Promise<(Value & { entry: string })[]> {
  const records: (Value & { entry: string })[] = [];
  for (const entry of (await host.profile.list()).filter((name) => name.startsWith(prefix))) {
    const record = await host.profile
      .read(entry)
      .then((text) => schema.parse(JSON.parse(text ?? '')))
      .catch(() => undefined);
    if (record) records.push({ ...record, entry });
  }
  return records;
}
