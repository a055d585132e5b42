import { z } from 'zod';
import { create } from 'zustand';
import { PRESETS, type PresetName } from '../../core/export/presets';
import { host } from '../platform';
import { tellError } from './messages';
import { readRecord } from './records';

const ENTRY = 'settings.json';
const SETTLING_MS = 200;

// A damaged setting falls back to its default without affecting the others, and a newer Silt's settings are preserved.
const schema = z.looseObject({
  recentFiles: z.array(z.string()).catch([]),
  layouts: z.record(z.string(), z.record(z.string(), z.number())).catch({}),
  showsStart: z.boolean().catch(true),
  showsSoftwareNotice: z.boolean().catch(true),
  /** With `auto`, it shows while part of the graph is out of view. */
  minimap: z.enum(['auto', 'shown', 'hidden']).catch('auto'),
  unfoldsDetails: z.boolean().catch(false),
  exportPreset: z.enum(Object.keys(PRESETS) as PresetName[]).catch('standard'),
  snaps: z.boolean().catch(false),
});

export type UserSettings = z.infer<typeof schema>;

/** The user's preferences, which are saved in the profile. */
export const useSettings = create<UserSettings>(() => schema.parse({}));

export async function recallSettings(): Promise<void> {
  useSettings.setState((await readRecord(ENTRY, schema)) ?? {});
  let timer: number | undefined;
  useSettings.subscribe((settings) => {
    clearTimeout(timer);
    timer = window.setTimeout(
      () => host.profile.write(ENTRY, JSON.stringify(settings, null, 2)).catch(tellError),
      SETTLING_MS,
    );
  });
}
