import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SiltError } from '../../core/errors';
import { describeAlembic } from '../../core/formats/alembic';
import { type ArchiveObject, ArchiveWriter } from '../../core/formats/alembic/archive-writer';
import { alembicBytes, RecordingSink, randomFrame, sourceOf } from '../support/particle-files';
import { hasShared, sharedPath } from '../support/shared';
import { seededRandom } from '../support/worlds';

const ONE_SENTENCE = /^bad\.abc [^.\n]+\.$/;

const soundFile = () => alembicBytes([0, 2, 3].map((count) => randomFrame(count, count)));

/** The message that a file is refused with, or null if it is read. Any other failure fails the test. */
async function refusalOf(file: Uint8Array, label = ''): Promise<string | null> {
  const read = async (offset: number, length: number) => {
    if (offset + length > file.length) throw new Error(`read ${length} bytes at ${offset}, past the end`);
    return file.subarray(offset, offset + length);
  };
  const outcome = await describeAlembic('bad.abc', { size: file.length, read }).catch((error: unknown) => error);
  if (!(outcome instanceof Error)) {
    expect(JSON.parse(JSON.stringify(outcome)), label).toEqual(outcome);
    return null;
  }
  expect(outcome, label).toBeInstanceOf(SiltError);
  expect(outcome.message, label).toMatch(ONE_SENTENCE);
  return outcome.message;
}

test.each([
  ['HDF5', 0, [0x89, 0x48, 0x44, 0x46]],
  ['is not an Alembic file', 0, [0x70, 0x6c, 0x79]],
  ['is unfinished', 5, [0]],
  ['version of the Ogawa container', 6, [0, 2]],
])('names the cause: %s', async (cause, offset, bytes) => {
  const file = await soundFile();
  file.set(bytes, offset);
  expect(await refusalOf(file)).toContain(cause);
});

test('refuses a file cut at any length', async () => {
  const file = await soundFile();
  expect(await refusalOf(new Uint8Array())).toBe('bad.abc is empty.');
  for (let length = 1; length < file.length; length++) {
    expect(await refusalOf(file.subarray(0, length)), `${length} bytes`).toContain('cut short');
  }
});

test('refuses a file that shrinks while it is read', async () => {
  const file = await soundFile();
  const shrunk = { ...sourceOf(file.subarray(0, -4)), size: file.length };
  await expect(describeAlembic('bad.abc', shrunk)).rejects.toThrow('cut short');
});

test('refuses an object that is its own child', async () => {
  const file = await soundFile();
  const view = new DataView(file.buffer);
  const entry = (group: bigint, index: number) => Number(group) + 8 + 8 * index;
  const top = view.getBigUint64(entry(view.getBigUint64(8, true), 2), true);
  const transform = view.getBigUint64(entry(top, 1), true);
  view.setBigUint64(entry(transform, 1), transform, true);
  expect(await refusalOf(file)).toContain('form a loop');
});

/** An archive of groups, each holding an instance of each path listed for it. */
async function instancingFile(groups: [name: string, sources: string[]][]): Promise<Uint8Array> {
  const sink = new RecordingSink();
  const archive = new ArchiveWriter(sink, {});
  const objects: ArchiveObject[] = [];
  for (const [name, sources] of groups) {
    const children: ArchiveObject[] = [];
    for (const source of sources) {
      const path = archive.addProperty({
        kind: 'scalar',
        name: '.instanceSource',
        type: 'string',
        extent: 1,
        metadata: {},
      });
      await path.addSample(new TextEncoder().encode(`${source}\0`));
      children.push({ name: `i${children.length}`, metadata: { isInstance: '1' }, properties: [path], children: [] });
    }
    objects.push({ name, metadata: {}, properties: [], children });
  }
  await archive.close([], objects);
  return sink.contents();
}

function instanceChain(levels: number, copies: number): [string, string[]][] {
  return Array.from({ length: levels }, (_, level) => [`g${level}`, level ? Array(copies).fill(`/g${level - 1}`) : []]);
}

test.each<[string, [string, string[]][]]>([
  [
    'an instance contains itself',
    [
      ['a', ['/b']],
      ['b', ['/a']],
    ],
  ],
  ['the original of an instance is missing', [['a', ['/nowhere']]]],
  ['more than the 250,000 objects', instanceChain(40, 2)],
  ['path is longer than', instanceChain(1400, 1).toReversed()],
])('refuses broken or boundless instancing: %s', async (cause, groups) => {
  expect(await refusalOf(await instancingFile(groups))).toContain(cause);
});

async function expectMutationsHandled(sound: Uint8Array, rounds: number): Promise<void> {
  const random = seededRandom(sound.length);
  const below = (limit: number) => Math.floor(random() * limit);
  const refusals = new Set<string | null>();
  for (let round = 0; round < rounds; round++) {
    const file = Uint8Array.from(sound);
    for (let edits = 1 + below(4); edits > 0; edits--) {
      const at = below(file.length - 8);
      const style = below(4);
      if (style === 0) file[at] ^= 1 << below(8);
      if (style === 1) file[at] = below(256);
      if (style === 2) file.fill(below(2) * 255, at, at + 8);
      if (style === 3) new DataView(file.buffer).setUint32(at, below(file.length), true);
    }
    refusals.add(await refusalOf(file, `mutation ${round}`));
  }
  // Many different causes show that the mutations reach past the first checks.
  expect(refusals.size).toBeGreaterThan(6);
}

test('a mutated cache of ours is read or refused in one sentence', async () => {
  await expectMutationsHandled(await soundFile(), 1500);
});

test.skipIf(!hasShared).each(['quads_deforming.abc', 'reader_cases.abc'])('and so is the public %s', async (name) => {
  await expectMutationsHandled(readFileSync(sharedPath('data/alembic', name)), 400);
});
