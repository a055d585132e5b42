/**
 * Takes of tests/fixtures/kept-takes/painted.silt as earlier builds baked and kept them: sand with mesh colours, a
 * stream of water and a cloth. Beside each cache is its last frame as that build read it. They are never regenerated.
 */
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { COLOR, OFFERED_ATTRIBUTES } from '../../core/attributes/derived';
import { valuesOf } from '../../core/attributes/particles';
import { attributeNamed } from '../../core/attributes/table';
import { BakeCache, type Frame, readEntry } from '../../core/bake/cache';
import { unpackCheckpoint } from '../../core/bake/checkpoint-format';
import { CACHE_VERSION } from '../../core/bake/entry';
import { FrameReader } from '../../core/bake/frame-reader';
import { openKeptBake } from '../../core/bake/kept';
import { parseScene } from '../../core/scene/file';
import { createCacheStore } from '../../main/disk/cache-store';
import { temporaryFolder } from '../support/folders';
import { simulationFor, withOverrides } from '../support/scenes';
import { projectRoot } from '../support/shared';

const FOLDER = join(projectRoot, 'tests/fixtures/kept-takes');
const TAKE = '0b0e7b5c-6d0a-4c57-9a53-1f2f6f1d8c11';
const FORMATS = { 'first-release': 1, 'second-release': 1, 'format-2': 2 };
const COLUMNS = ['material', 'birthTime', 'stress', 'plasticStrain', 'color', 'radius', 'age'];
const EVERYTHING = { attributes: OFFERED_ATTRIBUTES.map(({ name }) => name), velocities: true };

// Another quality changes the plan's key, as a new release does.
const today = await simulationFor(
  withOverrides(parseScene('painted.silt', readFileSync(join(FOLDER, 'painted.silt'), 'utf8')), {
    meshFile: { path: join(FOLDER, 'painted.obj') },
    solver: { quality: 'final' },
  }),
);

const listed = (values: ArrayLike<number>) => Array.from(values, (value) => Number(value.toPrecision(9)));

const contentOf = ({ ids, positions, velocities, cloth, attributes }: Frame) => ({
  ids: listed(ids),
  positions: listed(positions),
  velocities: listed(velocities),
  clothPositions: listed(cloth.positions),
  clothVelocities: listed(cloth.velocities),
  ...Object.fromEntries(COLUMNS.map((name) => [name, listed(attributeNamed(attributes, name).values)])),
});

test('the newest format has a take', () => {
  expect(Object.values(FORMATS)).toContain(CACHE_VERSION);
});

describe.each(Object.entries(FORMATS))('the take of %s', (build, version) => {
  const { clothIndices, ...expected } = JSON.parse(readFileSync(join(FOLDER, build, 'last-frame.json'), 'utf8'));
  const copyOfStore = () => {
    const folder = temporaryFolder();
    cpSync(join(FOLDER, build, 'cache'), folder, { recursive: true });
    return createCacheStore(folder);
  };

  test('has every value and its mesh colours under another plan, read whole or by columns', async () => {
    const { frames, isSamePlan } = await openKeptBake(copyOfStore(), TAKE, today);
    expect(isSamePlan).toBe(false);
    expect(listed(frames.simulation.cloths[0].indices)).toEqual(clothIndices);
    expect(contentOf(await frames.readFrame(2))).toEqual(expected);
    const byColumns = await new FrameReader(frames).read(2, EVERYTHING);
    // Only a frame that was read by columns has facts.
    expect(byColumns.facts.size).toBeGreaterThan(0);
    expect(contentOf(byColumns)).toEqual(expected);
  });

  test("plays without its scene, in its materials' colours", async () => {
    const frame = await (await openKeptBake(copyOfStore(), TAKE)).frames.readFrame(2);
    expect({ ...contentOf(frame), color: [] }).toEqual({ ...expected, color: [] });
    expect(listed(valuesOf(frame, COLOR).slice(-3))).toEqual(expected.color.slice(-3));
  });

  test('has a checkpoint that reads back, and that a bake under another key does not find', async () => {
    const store = copyOfStore();
    const { key, names } = await store.kept(TAKE);
    const name = names.findLast((each) => each.endsWith('.checkpoint'));
    expect(new Int32Array((await store.read(key, name)).buffer, 0, 2)[1]).toBe(version);
    const { buffers } = await readEntry(store, key, name, (content) => unpackCheckpoint(content, 2));
    // These builds' particles were 128 bytes, which began with the position and the id.
    const words = new Uint32Array(buffers.particles);
    expect(listed(words.filter((_, at) => at % 32 === 3).sort())).toEqual(expected.ids);
    expect(buffers.cloth.byteLength).toBeGreaterThan(0);
    expect(await new BakeCache(store, today).readCheckpoint(2)).toBeNull();
  });

  test('loses a frame in which one bit has changed, and no other', async () => {
    const store = copyOfStore();
    const { frames } = await openKeptBake(store, TAKE);
    const [folder, name] = [await frames.folder(), await frames.frameName(1)];
    const entry = await store.read(folder, name);
    entry[entry.length - 200] ^= 1;
    await store.write(folder, name, entry);
    expect(await frames.readFrame(1)).toBeNull();
    expect(await frames.readFrame(2)).not.toBeNull();
  });
});
