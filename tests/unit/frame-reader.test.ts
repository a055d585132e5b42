import { expect, test, vi } from 'vitest';
import { OFFERED_ATTRIBUTES } from '../../core/attributes/derived';
import { decodeDirectory, FIRST_READ_BYTES } from '../../core/bake/entry';
import { FrameReader } from '../../core/bake/frame-reader';
import { boxOf, bytesOf } from '../../core/formats/arrays';
import { contentKey } from '../../core/formats/content-key';
import type { MemoryStore } from '../support/memory-store';
import { ScriptedBake } from '../support/scripted-bake';

const COUNT = 16;
const EVERYTHING = { attributes: OFFERED_ATTRIBUTES.map(({ name }) => name), velocities: true, box: true };
const PARTS = ['ids', 'positions', 'velocities', 'cloth/positions', 'cloth/velocities', 'box'].concat(
  ['material', 'birthTime', 'stress', 'plasticStrain'].map((name) => `attributes/${name}`),
);

/** Two frames of the same particles. */
async function twoFrames() {
  const { cache } = await ScriptedBake.create([COUNT, COUNT]);
  await cache.writeFrame(1, { ...(await cache.readFrame(1)), ids: (await cache.readFrame(0)).ids });
  const damage = async (index: number, part: string) => {
    const name = await cache.frameName(index);
    const entry = (cache.store as unknown as MemoryStore).entries.get(`${await cache.keyAt(0)}/${name}`);
    entry[decodeDirectory(name, entry).parts.get(part).offset] ^= 1;
  };
  return { cache, damage, reader: new FrameReader(cache) };
}

test('frames equal those that are read whole, in any order and in recycled memory', async () => {
  const { cache } = await ScriptedBake.create([5, 9, 0, 9, 3]);
  const reader = new FrameReader(cache);
  const buffers = new Set<ArrayBufferLike>();
  for (const index of [1, 0, 2, 4, 3, 3, 1]) {
    const frame = await reader.read(index, EVERYTHING);
    expect({ ...frame, facts: undefined }).toEqual(await cache.readFrame(index));
    if (frame.ids.length > 0) buffers.add(frame.positions.buffer);
    reader.recycle(frame);
  }
  expect(buffers.size).toBe(1);
  expect(await reader.read(5)).toBeNull();
});

test('the facts of an array are those that would be worked out from it', async () => {
  const { positions, velocities, facts } = await (await twoFrames()).reader.read(1, EVERYTHING);
  expect([...facts.get(positions).box]).toEqual([...boxOf(positions, Infinity)]);
  for (const array of [positions, velocities]) expect(facts.get(array).key).toEqual(contentKey(bytesOf(array)));
});

test('of a frame whose particles are known, only the directory and the positions are read', async () => {
  const { cache, reader } = await twoFrames();
  const { cloth } = await reader.read(0);
  const [readPart, read] = [vi.spyOn(cache.store, 'readPart'), vi.spyOn(cache.store, 'read')];
  await reader.read(1);
  const lengths = readPart.mock.calls.map(([, , , length]) => length);
  expect(lengths).toEqual([FIRST_READ_BYTES, 12 * COUNT, 16 * Math.ceil(cloth.positions.byteLength / 16)]);
  expect(read).not.toHaveBeenCalled();
});

test.each(PARTS)('a frame with damaged %s is removed, and the next is still read', async (part) => {
  const { cache, damage, reader } = await twoFrames();
  await damage(0, part);
  const [first, second] = await Promise.all([reader.read(0, EVERYTHING), reader.read(1, EVERYTHING)]);
  expect(first).toBeNull();
  expect(second).toMatchObject(await cache.readFrame(1));
  expect(await cache.cachedIndices()).toEqual([1]);
});
