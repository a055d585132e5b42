import { create } from 'zustand';
import { messageOf } from '../../core/errors';
import type { NodePreset } from '../../core/nodes/definition';
import { type PresetFile, parsePreset, serializePreset } from '../../core/scene/preset-file';
import { listed } from '../../core/wording';
import { host } from '../platform';
import { SHOWN_AT_ONCE, tell } from './messages';

const PREFIX = 'preset-';

export interface OwnPreset extends PresetFile {
  entry: string;
}

export const useOwnPresets = create<{ presets: OwnPreset[] }>(() => ({ presets: [] }));

/** Why each entry could not be read, when they were last recalled. */
let knownProblems = new Map<string, string>();

/** A file that cannot be read is left as it is, and reported once. */
export async function recallPresets(): Promise<void> {
  const presets: OwnPreset[] = [];
  const problems = new Map<string, string>();
  for (const entry of await host.profile.list()) {
    if (!entry.toLowerCase().startsWith(PREFIX)) continue;
    try {
      const text = await host.profile.read(entry);
      if (text !== null) presets.push({ ...parsePreset(`${entry} in your profile`, text), entry });
    } catch (error) {
      problems.set(entry, messageOf(error));
    }
  }
  useOwnPresets.setState({ presets: presets.sort((a, b) => a.label.localeCompare(b.label)) });
  report([...problems].filter(([entry, problem]) => knownProblems.get(entry) !== problem));
  knownProblems = problems;
}

function report(problems: [entry: string, problem: string][]): void {
  const spelledOut = problems.length > SHOWN_AT_ONCE ? SHOWN_AT_ONCE - 1 : SHOWN_AT_ONCE;
  for (const [, problem] of problems.slice(0, spelledOut)) tell(problem, 'error');
  const others = problems.slice(spelledOut).map(([entry]) => entry);
  if (others.length > 0) tell(`These presets cannot be read either: ${listed(others)}.`, 'error');
}

/** A preset with the same label is replaced only if `mayReplace` agrees. Returns whether it was saved. */
export async function savePreset(
  type: string,
  { label, values }: NodePreset,
  mayReplace: () => Promise<unknown>,
): Promise<boolean> {
  // Files may have been edited or copied in since they were read.
  await recallPresets();
  const twin = useOwnPresets.getState().presets.find((preset) => preset.type === type && preset.label === label);
  if (twin && !(await mayReplace())) return false;
  const entry = twin?.entry ?? `${PREFIX}${crypto.randomUUID()}.json`;
  await host.profile.write(entry, serializePreset({ type, label, values }));
  await recallPresets();
  return true;
}

export async function deletePreset({ entry }: OwnPreset): Promise<void> {
  await host.profile.remove(entry);
  await recallPresets();
}
