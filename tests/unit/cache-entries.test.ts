import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BakeCache, initialFrame } from '../../core/bake/cache';
import { packCheckpoint, unpackCheckpoint } from '../../core/bake/checkpoint-format';
import { ColorMemo } from '../../core/bake/color-memo';
import { CACHE_VERSION, decodeEntry, encodeEntry } from '../../core/bake/entry';
import { packFrame, unpackFrame } from '../../core/bake/frame-format';
import { FrameReader } from '../../core/bake/frame-reader';
import { loadContentKey } from '../../core/formats/content-key';
import { colorsOf } from '../../core/simulation/colors';
import { ATTRIBUTE_ROLES } from '../../kernels/attribute';
import { MemoryStore } from '../support/memory-store';
import { SceneBuilder, simulationFor } from '../support/scenes';

await loadContentKey();

const SEEDED = { seed: 11, numRuns: 300 };

const floats = (length: number) => fc.float32Array({ minLength: length, maxLength: length, noNaN: true });
const sized = (length: number) => ({ minLength: length, maxLength: length });
const ARRAYS = {
  float32: floats,
  uint32: (n: number) => fc.uint32Array(sized(n)),
  uint8: (n: number) => fc.uint8Array(sized(n)),
};
const columnsOf = (count: number) =>
  fc.tuple(fc.constantFrom(...Object.keys(ARRAYS)), fc.constantFrom(1, 2, 3, 4)).chain(([storage, width]) =>
    fc.record({
      name: fc.oneof(fc.string({ unit: 'grapheme', maxLength: 4 }), fc.constantFrom('ids', 'box', '__proto__')),
      storage: fc.constant(storage),
      width: fc.constant(width),
      role: fc.constantFrom(...ATTRIBUTE_ROLES),
      domain: fc.constant('point'),
      values: ARRAYS[storage](width * count),
    }),
  );
const particleSets = fc.nat(9).chain((count) =>
  fc.record({
    ids: ARRAYS.uint32(count),
    positions: floats(3 * count),
    velocities: floats(3 * count),
    attributes: fc.uniqueArray(columnsOf(count), { selector: ({ name }) => name, maxLength: 14 }),
  }),
);
const cloths = fc.nat(3).chain((count) => fc.record({ positions: floats(3 * count), velocities: floats(3 * count) }));
const frames = fc
  .tuple(particleSets, cloths, fc.nat(), fc.nat())
  .map(([particles, cloth, culled, crushed]) => ({ ...particles, cloth, culled, crushed }));
const entries = frames.map((frame) => encodeEntry('a', packFrame(frame)));

test('any frame and any checkpoint come back as they went in', () => {
  fc.assert(
    fc.property(frames, (frame) => {
      expect(unpackFrame(decodeEntry('a', encodeEntry('a', packFrame(frame))))).toEqual(frame);
    }),
    SEEDED,
  );
  const point = fc.array(fc.double({ noNaN: true }), { minLength: 3, maxLength: 3 });
  const buffers = fc.dictionary(
    fc.string(),
    fc.uint8Array().map(({ buffer }) => buffer),
    { minKeys: 1 },
  );
  const checkpoints = fc.record({ culled: fc.nat(), crushed: fc.nat(), origin: point, trapped: particleSets, buffers });
  const bytesIn = (named: object) => Object.entries(named).map(([name, buffer]) => [name, new Uint8Array(buffer)]);
  fc.assert(
    fc.property(checkpoints, ({ buffers, ...rest }) => {
      const entry = encodeEntry('a', packCheckpoint({ index: 3, buffers, ...rest }));
      const { buffers: back, ...others } = unpackCheckpoint(decodeEntry('a', entry), 3);
      expect(bytesIn(back)).toEqual(bytesIn(buffers));
      expect(others).toEqual({ index: 3, ...rest });
    }),
    SEEDED,
  );
});

test('an entry that is cut short, added to or changed in any bytes counts as damaged', () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(entries, fc.nat(), changes, (entry, cut, flips) => {
      expect(decodeEntry('a', entry.slice(0, cut % entry.length))).toBeNull();
      expect(decodeEntry('a', Uint8Array.from([...entry, ...new Uint8Array(1 + (cut % 32))]))).toBeNull();
      const changed = entry.slice();
      for (const [at, bits] of flips) changed[at % entry.length] = entry[at % entry.length] ^ bits;
      expect(decodeEntry('a', changed)).toBeNull();
    }),
    SEEDED,
  );
});

test('every single bit of an entry is guarded, and so is its name', () => {
  const entry = encodeEntry('a', {
    info: 1,
    parts: new Map([
      ['x', new Uint8Array(37)],
      ['y', new Uint8Array(16)],
    ]),
  });
  for (let bit = 0; bit < 8 * entry.length; bit++) {
    const changed = entry.slice();
    changed[bit >> 3] ^= 1 << (bit & 7);
    expect(decodeEntry('a', changed), `bit ${bit}`).toBeNull();
  }
  expect(decodeEntry('b', entry)).toBeNull();
  expect([...decodeEntry('a', entry).parts.values()].map(({ length }) => length)).toEqual([37, 16]);
});

test('an entry with sound checksums whose parts do not fit together is refused', () => {
  fc.assert(
    fc.property(frames, fc.nat(), fc.integer({ min: 1, max: 48 }), (frame, drawn, added) => {
      const { info, parts } = packFrame(frame);
      const reopened = (changed: [string, ArrayBufferView][]) =>
        decodeEntry('a', encodeEntry('a', { info, parts: new Map(changed) }));
      const [name, { byteLength }] = [...parts][drawn % parts.size];
      expect(unpackFrame(reopened([...parts, [name, new Uint8Array(byteLength + added)]]))).toBeNull();
      if (byteLength > 0) expect(unpackFrame(reopened([...parts].filter(([other]) => other !== name)))).toBeNull();
      expect(unpackCheckpoint(reopened([...parts]), 1)).toBeNull();
    }),
    SEEDED,
  );
});

async function cacheOfOneFrame() {
  const build = new SceneBuilder({ spacing: 0.05 });
  build.body(build.node('box', { size: [0.2, 0.2, 0.2] }));
  const store = new MemoryStore();
  const cache = new BakeCache(store, await simulationFor(build.scene));
  await cache.writeFrame(0, initialFrame(cache.simulation));
  return { cache, entry: [...store.entries.values()][0] };
}

test("a frame's stored arrays are views of the one buffer that was read", async () => {
  const { positions, velocities, ids, attributes } = await (await cacheOfOneFrame()).cache.readFrame(0);
  expect(new Set([positions, velocities, ids, attributes[0].values].map(({ buffer }) => buffer)).size).toBe(1);
});

test('colours are right whichever frames were read before', async () => {
  const build = new SceneBuilder({ spacing: 0.05 });
  for (const [x, preset] of ['Dry sand', 'Water'].entries()) {
    build.body(build.node('box', { size: [0.1, 0.1, 0.1], center: [x, 0, 0] }), preset);
  }
  const simulation = await simulationFor(build.scene);
  const memo = new ColorMemo(simulation);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(1), fc.nat(1)), { maxLength: 4 }), (particles) => {
      const ids = Uint32Array.from(particles, ([gap], k) => 2 * k + gap);
      const frame = { ids, materials: Uint8Array.from(particles, ([, material]) => material) };
      const colors = memo.colorsFor(frame);
      expect(colors).toEqual(colorsOf(simulation, frame));
    }),
    SEEDED,
  );
  for (const dead of [0, 50, 120]) {
    const ids = Uint32Array.from({ length: 200 + dead }, (_, id) => id).filter((id) => id !== dead);
    const frame = { ids, materials: new Uint8Array(ids.length) };
    expect(memo.colorsFor(frame)).toEqual(colorsOf(simulation, frame));
  }
});

test('a frame from a newer Silt is refused by name, and left in place', async () => {
  const { cache, entry } = await cacheOfOneFrame();
  new Int32Array(entry.buffer).set([CACHE_VERSION + 1, ~(CACHE_VERSION + 1)], 1);
  await expect(cache.readFrame(0)).rejects.toThrow(/000000-\w+\.frame is from a newer Silt \(format version 3;/);
  await expect(new FrameReader(cache).read(0)).rejects.toThrow('is from a newer Silt');
  expect(await cache.cachedIndices()).toEqual([0]);
});
