import { z } from 'zod';
import { create } from 'zustand';
import type { Preset } from '../../core/graph/definition';
import { host } from '../platform';
import { readRecords } from './records';

const PREFIX = 'preset-';

const schema = z.object({
  version: z.literal(1),
  type: z.string(),
  label: z.string(),
  values: z.record(
    z.string(),
    z.union([z.number(), z.boolean(), z.string(), z.tuple([z.number(), z.number(), z.number()])]),
  ),
});

export interface OwnPreset extends Preset {
  /** Of the node that it is for. */
  type: string;
  entry: string;
}

export const useOwnPresets = create<{ presets: OwnPreset[] }>(() => ({ presets: [] }));

export async function recallPresets(): Promise<void> {
  const presets = await readRecords(PREFIX, schema);
  useOwnPresets.setState({ presets: presets.sort((a, b) => a.label.localeCompare(b.label)) });
}

/** It replaces one of the same label. */
export async function savePreset(type: string, { label, values }: Preset): Promise<void> {
  const twin = useOwnPresets.getState().presets.find((preset) => preset.type === type && preset.label === label);
  const entry = twin?.entry ?? `${PREFIX}${crypto.randomUUID()}.json`;
  await host.profile.write(entry, JSON.stringify({ version: 1, type, label, values }, null, 2));
  await recallPresets();
}

export async function deletePreset({ entry }: OwnPreset): Promise<void> {
  await host.profile.remove(entry);
  await recallPresets();
}
