import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { parsePreset } from '../../core/scene/preset-file';
import { createProfileStore } from '../../main/disk/profile';
import { host } from '../../renderer/platform';
import { tell } from '../../renderer/state/messages';
import { deletePreset, recallPresets, savePreset, useOwnPresets } from '../../renderer/state/presets';
import { contentsOf, temporaryFolder } from '../support/folders';

vi.mock('../../renderer/platform', () => ({ host: {} }));
vi.mock('../../renderer/state/messages', async (original) => ({ ...(await original<object>()), tell: vi.fn() }));

const presetWith = (change: object) =>
  JSON.stringify({ format: 'silt-preset', version: 1, type: 'material', label: 'Mine', values: {}, ...change });

function profileWith(files: Record<string, string>) {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  host.profile = createProfileStore(folder);
  vi.mocked(tell).mockClear();
  return folder;
}

const told = () => vi.mocked(tell).mock.calls.map(([text]) => text);

test.each([
  ['The file is empty.', ''],
  ['The file is not valid JSON (line 2), so it cannot be a preset.', '{\n,}'],
  ['The file is not a Silt preset: it lacks "format": "silt-preset"', presetWith({ format: 'silt-scene' })],
  ['The preset is from a newer Silt (format version 2;', presetWith({ version: 2, layers: [] })],
  ['The preset is malformed at label (It is blank).', presetWith({ label: ' ' })],
  ['The preset is malformed at its top level (Unrecognized key: "valeus").', presetWith({ valeus: {} })],
  ['No node of the type "box" takes presets.', presetWith({ type: 'box' })],
  ['It does not suit a Material node, as density must be a number', presetWith({ values: { density: 'high' } })],
  ['It does not suit a Material node, as densty is not one of its', presetWith({ values: { densty: 1 } })],
])('a preset is refused: %s', (cause, text) => {
  expect(() => parsePreset('a.json', text)).toThrow(`a.json: ${cause}`);
});

test('a damaged preset is reported once, costs no other, and is not written over', async () => {
  const folder = profileWith({ 'preset-a.json': presetWith({}), 'preset-b.json': presetWith({ label: 'Other' }) });
  await recallPresets();
  const damaged = presetWith({ values: { density: 'high' } });
  writeFileSync(join(folder, 'preset-a.json'), damaged);
  await savePreset('material', { label: 'Mine', values: { density: 900 } }, async () => true);
  expect(told()).toEqual([expect.stringMatching(/^preset-a\.json in your profile: .*density must be a number/)]);
  expect(useOwnPresets.getState().presets).toMatchObject([{ values: { density: 900 } }, { label: 'Other' }]);
  expect(readFileSync(join(folder, 'preset-a.json'), 'utf8')).toBe(damaged);
});

test('a preset that was copied in meanwhile is replaced only with a yes', async () => {
  const folder = profileWith({ 'preset-c.json': presetWith({}) });
  for (const answer of [false, true]) {
    expect(await savePreset('material', { label: 'Mine', values: { density: 9 } }, async () => answer)).toBe(answer);
    expect(readFileSync(join(folder, 'preset-c.json'), 'utf8').includes('density')).toBe(answer);
  }
});

test('more damaged presets than there are messages are all named', async () => {
  const folder = profileWith({
    'preset-2.json': '',
    'preset-3.json': '',
    'preset-4.json': '',
    'preset-5.json.bak': '',
  });
  mkdirSync(join(folder, 'preset-1.json'));
  await recallPresets();
  expect(told()).toHaveLength(3);
  expect(
    told()
      .join()
      .match(/preset-\d/g)
      .sort(),
  ).toEqual(['preset-1', 'preset-2', 'preset-3', 'preset-4']);
});

test('a preset is found and deleted under the names that people and file managers give', async () => {
  const names = ['Preset-Wet.JSON', 'preset-a (1).json', 'preset-a - Copy.json', 'preset-песок.json'];
  const folder = profileWith(Object.fromEntries(names.map((label) => [label, presetWith({ label })])));
  await recallPresets();
  const { presets } = useOwnPresets.getState();
  expect(presets.map(({ label }) => label).sort()).toEqual(names);
  for (const preset of presets) await deletePreset(preset);
  expect([contentsOf(folder), told()]).toEqual([[], []]);
});

test.each(['../a.json', 'a/b.json', 'a\\b.json', 'C:a.json', '.a.json', 'a\0.json', 'a.sh', ''])(
  'the profile has no entry named %j',
  async (name) => {
    const folder = temporaryFolder();
    const store = createProfileStore(join(folder, 'profile'));
    for (const use of [store.read, store.write, store.remove])
      await expect(use(name, '{}')).rejects.toThrow('is not the name of a profile entry');
    expect(contentsOf(folder)).toEqual([]);
  },
);
