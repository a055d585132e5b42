import { expect, test } from 'vitest';
import { AlembicWriter, describeAlembic } from '../../core/formats/alembic';
import { OgawaReader } from '../../core/formats/alembic/ogawa-reader';
import { OgawaWriter } from '../../core/formats/alembic/ogawa-writer';
import { alembicBytes, pointsHeader, RecordingSink, randomFrame, samplesOf, sourceOf } from '../support/particle-files';

const MIB = 2 ** 20;

test('the same frames give the same bytes, wherever their arrays lie in memory', async () => {
  const frame = randomFrame(30, 1);
  const positions = Float32Array.of(9, ...frame.positions, 9).subarray(1, -1);
  expect(await alembicBytes([{ ...frame, positions }])).toEqual(await alembicBytes([frame]));
});

test('particles that have come to rest add only references', async () => {
  const [falling, resting] = [randomFrame(1000, 1), randomFrame(1000, 2)];
  const short = await alembicBytes([falling, resting]);
  const long = await alembicBytes([falling, ...Array(101).fill(resting)]);
  expect((long.length - short.length) / 100).toBeLessThan(100);
});

test('frames stream out in a few large writes, and the file counts as unfinished until the last', async () => {
  const sink = new RecordingSink();
  const writer = new AlembicWriter(sink, pointsHeader());
  const frames = [randomFrame(20_000, 1), randomFrame(30_000, 2)];
  for (let index = 0; index < 20; index++) await writer.addFrame(samplesOf(frames[index % 2]));
  const streamed = sink.contents();
  await expect(describeAlembic('sand.abc', sourceOf(streamed))).rejects.toThrow('sand.abc is unfinished');

  await writer.finish();
  const file = sink.contents();
  expect(file.length - streamed.length).toBeLessThan(9 * MIB);
  expect(sink.writes.length).toBeLessThan(file.length / (4 * MIB));
  expect(sink.writes.at(-1)?.offset).toBe(0);
  expect(await describeAlembic('sand.abc', sourceOf(file))).toMatchObject({ frames: 20, particles: 30_000 });
});

test('a failed write fails the export', async () => {
  const writer = new AlembicWriter({ write: () => Promise.reject(new Error('disk full')) }, pointsHeader());
  await writer.addFrame(samplesOf(randomFrame(3, 1)));
  await expect(writer.finish()).rejects.toThrow('disk full');
});

test.each([
  ['', 'particles'],
  [' \n', 'particles'],
  ['a/b\r\nc', 'a_b__c'],
  ['schema=none;isInstance=1', 'schema=none;isInstance=1'],
  ['песок \ud800', 'песок \ufffd'],
  ['🏖'.repeat(5000), '🏖'.repeat(255)],
])('name %# becomes a legal object name', async (name, expected) => {
  const { objects } = await describeAlembic('sand.abc', sourceOf(await alembicBytes([randomFrame(1, 1)], { name })));
  expect(objects).toMatchObject([
    { path: `/${expected}`, type: 'Xform' },
    { path: `/${expected}/${expected}Shape`, type: 'Points' },
  ]);
});

test('nodes past 4 GiB are found again', async () => {
  const kept = new RecordingSink();
  const ogawa = new OgawaWriter({
    // Only the header and the end of the file are kept.
    async write(bytes, offset) {
      if (offset === 0 || offset >= 2 ** 32) await kept.write(bytes, offset);
    },
  });
  const filler = new Uint8Array(MIB);
  const large = await ogawa.addData(...Array(4097).fill(filler));
  await ogawa.close(await ogawa.addGroup([large, await ogawa.addData(Uint8Array.of(1, 2, 3))]));

  const newestFirst = kept.writes.toReversed();
  const reader = new OgawaReader('large.abc', {
    size: Math.max(...newestFirst.map(({ bytes, offset }) => offset + bytes.length)),
    async read(start, length) {
      const write = newestFirst.find(({ bytes, offset }) => offset <= start && start < offset + bytes.length);
      return write?.bytes.subarray(start - write.offset, start - write.offset + length) ?? new Uint8Array();
    },
  });
  const [first, second] = await reader.root();
  expect(await reader.dataSize(first)).toBe(4097 * MIB);
  expect(await reader.data(second)).toEqual(Uint8Array.of(1, 2, 3));
  await expect(reader.data(first)).rejects.toThrow('large.abc is damaged: one entry of its index is larger');
});
