import { expect, test, vi } from 'vitest';
import { pointAttribute } from '../../core/attributes/particles';
import { attributeNamed } from '../../core/attributes/table';
import { BakeCache, initialFrame } from '../../core/bake/cache';
import { unpackCheckpoint } from '../../core/bake/checkpoint-format';
import { directoryEndOf, FIRST_READ_BYTES } from '../../core/bake/entry';
import { FrameReader } from '../../core/bake/frame-reader';
import { padded } from '../../core/bake/parts';
import { toHex } from '../../core/digest';
import { bytesOf } from '../../core/formats/arrays';
import { contentKey, loadContentKey } from '../../core/formats/content-key';
import { createCacheStore } from '../../main/disk/cache-store';
import { temporaryFolder } from '../support/folders';
import { SceneBuilder, simulationFor } from '../support/scenes';

await loadContentKey();

const build = new SceneBuilder({ spacing: 0.05 });
build.body(build.node('box', { size: [0.2, 0.2, 0.2] }));
const simulation = await simulationFor(build.scene);
const encode = (text: string) => new TextEncoder().encode(text);

async function cacheOf(frame = initialFrame(simulation)) {
  const cache = new BakeCache(createCacheStore(temporaryFolder()), simulation);
  await cache.writeFrame(0, frame);
  return cache;
}

/** Rewrites the frame's directory with a valid checksum, as a faulty or hostile writer would. */
async function forge(cache: BakeCache, change: (text: string) => string) {
  const [folder, name] = [await cache.folder(), await cache.frameName(0)];
  const entry = await cache.store.read(folder, name);
  const length = new DataView(entry.buffer).getInt32(12, true);
  const text = encode(change(new TextDecoder().decode(entry.subarray(32, 32 + length))));
  const checksum = contentKey(encode(`${name} ${text.length} ${toHex(contentKey(text))}`));
  const forged = Buffer.concat([
    entry.subarray(0, 12),
    bytesOf(Int32Array.of(text.length)),
    checksum,
    text,
    new Uint8Array(padded(text.length) - text.length),
    entry.subarray(directoryEndOf(entry)),
  ]);
  await cache.store.write(folder, name, forged);
}

const replacing = (from: string | RegExp, to: string) => (text: string) => text.replace(from, to);

test('the checksum is XXH3 with 128 bits', () => {
  expect(toHex(contentKey(new Uint8Array()))).toBe('99aa06d3014798d86001c324468d497f');
});

test('a frame holds five hundred columns, and one of them is read without the rest', async () => {
  const first = initialFrame(simulation);
  const columns = Array.from({ length: 500 }, (_, k) =>
    pointAttribute(
      { name: `c${k}`, storage: 'uint32', width: 1, role: 'scalar' },
      first.ids.map((id) => id + k),
    ),
  );
  const cache = await cacheOf({ ...first, attributes: [...first.attributes, ...columns] });
  expect((await cache.readFrame(0)).attributes).toEqual(expect.arrayContaining(columns));
  const [readPart, read] = [vi.spyOn(cache.store, 'readPart'), vi.spyOn(cache.store, 'read')];
  const { attributes } = await new FrameReader(cache).read(0, { attributes: ['c321'] });
  expect(attributes.filter(({ name }) => /^c\d/.test(name))).toEqual([columns[321]]);
  expect(readPart.mock.calls[1][3]).toBeGreaterThan(FIRST_READ_BYTES);
  // The directory in two reads, then ids, positions, materials and the column.
  expect([readPart.mock.calls.length, read.mock.calls.length]).toEqual([6, 0]);
});

test('a directory that is rewritten with no change of meaning still reads', async () => {
  const cache = await cacheOf();
  await forge(cache, (text) => ` ${text}${' '.repeat(40)}`);
  expect(await cache.readFrame(0)).toEqual(initialFrame(simulation));
});

test.each([
  ['is not JSON', (text: string) => text.slice(1)],
  ['is null', () => 'null'],
  ['is nested a hundred thousand deep', () => '['.repeat(1e5) + ']'.repeat(1e5)],
  ['has no information', replacing('"info"', '"other"')],
  ['has a negative length', replacing(/"byteLength":/, '$&-')],
  ['has a length of petabytes', replacing(/"byteLength":\d+/g, '$&000000000000')],
  ['has a fractional length', replacing(/"byteLength":\d+/, '$&.5')],
  ['has a short checksum', replacing(/"checksum":"../, '"checksum":"')],
  ['lists a part twice', replacing('"name":"velocities"', '"name":"positions"')],
  ['lacks the positions', replacing('"name":"positions"', '"name":"__proto__"')],
  ['lists a column twice', replacing('"name":"stress"', '"name":"plasticStrain"')],
  ['lists a column that has no part', replacing('"name":"stress"', '"name":"other"')],
  ['has a column of an unknown type', replacing('"float32"', '"constructor"')],
  ['has a column too wide for its part', replacing('"width":1', '"width":3')],
  ['has a count that is text', replacing('"culled":0', '"culled":"<b>"')],
])('a frame whose directory %s is a cache miss, and is removed', async (_, change) => {
  const cache = await cacheOf();
  await forge(cache, change);
  expect(await new FrameReader(cache).read(0, { attributes: ['stress'] })).toBeNull();
  expect(await cache.cachedIndices()).toEqual([]);
});

test("a column with a channel's name and another width is passed over, and the frame is kept", async () => {
  const first = initialFrame(simulation);
  const wide = pointAttribute({ name: 'stress', storage: 'float32', width: 3, role: 'vector' }, first.ids.length);
  const frame = await (await cacheOf({ ...first, attributes: [wide] })).readFrame(0);
  expect([frame.ids, attributeNamed(frame.attributes, 'stress')]).toEqual([first.ids, undefined]);
});

test("a format 1 checkpoint's rows of trapped particles become a table", () => {
  const rows = Float64Array.of(7, 1, 0.5, 1, 2, 3, 4, 0, 0.25, 4, 5, 6);
  const parts = new Map(Object.entries({ 'buffers/particles': new Uint8Array(128), trappedRows: bytesOf(rows) }));
  const { trapped } = unpackCheckpoint({ info: { culled: 0, crushed: 0, attributes: [] }, parts }, 1);
  const arrays = [trapped.ids, trapped.positions, ...trapped.attributes.map(({ values }) => values)];
  expect(arrays.map((values) => [...values])).toEqual([
    [7, 4],
    [1, 2, 3, 4, 5, 6],
    [1, 0],
    [0.5, 0.25],
  ]);
});
