import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packCheckpoint, packFrame, unpackCheckpoint, unpackFrame } from '../../core/bake/bodies';
import { BakeCache, initialFrame } from '../../core/bake/cache';
import { ColorMemo } from '../../core/bake/color-memo';
import { CACHE_VERSION, openEntry, sealEntry } from '../../core/bake/entry';
import { FrameReader } from '../../core/bake/frame-reader';
import { colorsOf } from '../../core/simulation/colors';
import { MemoryStore } from '../support/memory-store';
import { SceneBuilder, simulationFor } from '../support/scenes';

const SEEDED = { seed: 11, numRuns: 300 };

const floats = (length: number) => fc.float32Array({ minLength: length, maxLength: length, noNaN: true });
const frames = fc.tuple(fc.nat(9), fc.nat(3)).chain(([count, vertices]) =>
  fc.record({
    culled: fc.nat(),
    crushed: fc.nat(),
    ids: fc.uint32Array({ minLength: count, maxLength: count }),
    materials: fc.uint8Array({ minLength: count, maxLength: count }),
    positions: floats(3 * count),
    velocities: floats(3 * count),
    birthTimes: floats(count),
    stresses: floats(count),
    plasticStrains: floats(count),
    cloth: fc.record({ positions: floats(3 * vertices), velocities: floats(3 * vertices) }),
  }),
);
const entries = frames.map((frame) => sealEntry('a', packFrame(frame)));

test('any frame and any checkpoint come back as they went in', () => {
  fc.assert(
    fc.property(frames, (frame) => {
      expect(unpackFrame(openEntry('a', sealEntry('a', packFrame(frame))))).toEqual(frame);
    }),
    SEEDED,
  );
  const point = fc.array(fc.double({ noNaN: true }), { minLength: 3, maxLength: 3 });
  const trapped = fc.array(fc.record({ id: fc.nat(), material: fc.nat(255), birthTime: fc.nat(), position: point }));
  const others = fc.record({ culled: fc.nat(), crushed: fc.nat(), origin: point, trapped });
  fc.assert(
    fc.property(fc.uint8Array(), fc.uint8Array(), others, (particles, cloth, rest) => {
      const entry = sealEntry(
        'a',
        packCheckpoint({ index: 3, ...rest, particles: particles.buffer, cloth: cloth.buffer }),
      );
      const back = unpackCheckpoint(openEntry('a', entry), 3);
      expect([new Uint8Array(back.particles), new Uint8Array(back.cloth)]).toEqual([particles, cloth]);
      expect(back).toMatchObject(rest);
    }),
    SEEDED,
  );
});

test('an entry that is cut short, added to or changed in any bytes counts as damaged', () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(entries, fc.nat(), changes, (entry, cut, flips) => {
      expect(openEntry('a', entry.slice(0, cut % entry.length))).toBeNull();
      expect(openEntry('a', Uint8Array.from([...entry, ...new Uint8Array(1 + (cut % 32))]))).toBeNull();
      const changed = entry.slice();
      for (const [at, bits] of flips) changed[at % entry.length] = entry[at % entry.length] ^ bits;
      expect(openEntry('a', changed)).toBeNull();
    }),
    SEEDED,
  );
});

test('every single bit of an entry is guarded, and so is its name', () => {
  const entry = sealEntry('a', { culled: 0, parts: [new Uint8Array(37), new Uint8Array(16)] });
  for (let bit = 0; bit < 8 * entry.length; bit++) {
    const changed = entry.slice();
    changed[bit >> 3] ^= 1 << (bit & 7);
    expect(openEntry('a', changed), `bit ${bit}`).toBeNull();
  }
  expect(openEntry('b', entry)).toBeNull();
  expect(openEntry('a', entry).parts.map(({ length }) => length)).toEqual([37, 16]);
});

test('a well-sealed body whose parts do not fit together is refused', () => {
  const reopened = (parts: ArrayBufferView[]) => openEntry('a', sealEntry('a', { culled: 0, parts }));
  fc.assert(
    fc.property(frames, fc.nat(), fc.integer({ min: 1, max: 48 }), (frame, drawn, added) => {
      const { parts } = packFrame(frame);
      const at = drawn % parts.length;
      expect(unpackFrame(reopened(parts.with(at, new Uint8Array(parts[at].byteLength + added))))).toBeNull();
      expect(unpackFrame(reopened(parts.slice(0, at)))).toBeNull();
      expect(unpackCheckpoint(reopened(parts), 1)).toBeNull();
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
  const { positions, velocities, ids, materials, stresses } = await (await cacheOfOneFrame()).cache.readFrame(0);
  expect(new Set([positions, velocities, ids, materials, stresses].map(({ buffer }) => buffer)).size).toBe(1);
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
  await expect(cache.readFrame(0)).rejects.toThrow(/000000-\w+\.frame is from a newer Silt \(format version 2;/);
  await expect(new FrameReader(cache).read(0, [])).rejects.toThrow('is from a newer Silt');
  expect(await cache.cachedIndices()).toEqual([0]);
});
