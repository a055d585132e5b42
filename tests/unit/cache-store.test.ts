import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { bake } from '../../core/bake/bake';
import { BakeCache, initialFrame } from '../../core/bake/cache';
import { createHostClient } from '../../core/host/client';
import { setParams } from '../../core/scene/edits';
import { LOCK_LIFETIME_MS } from '../../core/storage/cache';
import { chooseCacheFolder } from '../../main/disk/cache-store';
import { THIS_PROCESS } from '../../main/disk/owner';
import { createProfileStore } from '../../main/disk/profile';
import { createEditorHandler } from '../../main/host/handler';
import { contentsOf, temporaryFolder } from '../support/folders';
import { SceneBuilder, simulationFor } from '../support/scenes';
import { projectRoot } from '../support/shared';
import { smallScene } from '../support/small-scene';

const FRAMES = 6;

afterEach(() => vi.unstubAllEnvs());

/** The real store on a real disk, reached as the editor reaches it. */
function connect(folder = temporaryFolder()) {
  const handler = createEditorHandler({ appFolder: projectRoot, cacheFolder: folder });
  const host = createHostClient((address, init) => handler.handle(new Request(`silt://editor${address}`, init)));

  const age = (milliseconds: number) => {
    const time = new Date(Date.now() - milliseconds);
    for (const name of contentsOf(folder)) utimesSync(join(folder, name), time, time);
  };
  /** Scenes of one density share their frames until one's stream ends. */
  const cacheFor = async (density: number, endFrame: number | 'auto' = 'auto') => {
    const build = new SceneBuilder({ spacing: 0.05 });
    build.body(build.node('box', { size: [0.2, 0.2, 0.2] }));
    const stream = { mode: 'continuous', velocity: [0, -9, 0], endFrame };
    build.body(build.node('box', { size: [0.2, 0.2, 0.2], center: [1, 0, 0] }), 'Dry sand', stream);
    return new BakeCache(host.cache, await simulationFor(setParams(build.scene, 'material', { density })));
  };
  const fill = async (cache: BakeCache) => {
    for (let index = 0; index < FRAMES; index++) await cache.writeFrame(index, initialFrame(cache.simulation));
    return cache;
  };
  return { folder, host, store: host.cache, age, cacheFor, fill };
}

const counts = (...caches: BakeCache[]) => Promise.all(caches.map(async (one) => (await one.cachedIndices()).length));

describe('the budget', () => {
  test('evicts whole bakes, the longest unused first', async () => {
    const { store, age, cacheFor, fill } = connect();
    const [first, second] = [await fill(await cacheFor(1000)), await fill(await cacheFor(1001))];
    const { bytes } = await store.usage();
    await store.setBudget(1.3 * bytes);
    age(60_000);
    await first.readFrame(FRAMES - 1);
    const third = await fill(await cacheFor(1002));
    expect(await counts(first, second, third)).toEqual([FRAMES, 0, FRAMES]);
    expect(await store.usage()).toMatchObject({ bytes, budget: 1.3 * bytes, keptBytes: 0 });
  });

  test('evicts an old branch, and not the frames that a newer one shares with it', async () => {
    const { store, age, cacheFor, fill } = connect();
    const old = await fill(await cacheFor(1000));
    age(60_000);
    const branch = await cacheFor(1000, 4);
    for (const index of [4, 5]) await branch.writeFrame(index, initialFrame(branch.simulation));
    await store.setBudget((await store.usage()).bytes - 1);
    expect(await counts(old, branch)).toEqual([4, FRAMES]);
  });

  test('spares a kept take, in this process and the next, until it is released', async () => {
    const { folder, store, cacheFor, fill } = connect();
    const [take, branch] = [await fill(await cacheFor(1000)), await fill(await cacheFor(1000, 4))];
    const takeId = randomUUID();
    await take.keep(takeId, FRAMES);
    await connect(folder).store.setBudget(0);
    expect(await counts(take, branch)).toEqual([FRAMES, 4]);
    const { bytes, keptBytes } = await store.usage();
    expect([keptBytes, bytes > 0]).toEqual([bytes, true]);
    await store.release(takeId);
    await store.clear();
    expect(contentsOf(join(folder, 'bakes'))).toEqual([]);
  });

  test('spares a take that was kept before it was baked', async () => {
    const { store, cacheFor, fill } = connect();
    const take = await cacheFor(1000);
    await take.keep(randomUUID(), 4);
    await fill(take);
    await store.clear();
    expect(await take.cachedIndices()).toEqual([0, 1, 2, 3]);
  });

  test('spares a bake in progress, and one that has just finished until the cache is cleared', async () => {
    const { folder, store, cacheFor, fill } = connect();
    await store.setBudget(0);
    const cache = await cacheFor(1000);
    const bakeId = randomUUID();
    await store.protect(bakeId, await cache.keyAt(0), []);
    await fill(cache);
    await store.clear();
    await store.finish(bakeId);
    await connect(folder).store.clear();
    expect(await counts(cache)).toEqual([FRAMES]);
    await store.clear();
    expect(await counts(cache)).toEqual([0]);
  });

  test("spares dropped meshes, and files that are not Silt's", async () => {
    const { folder, host, store, cacheFor, fill } = connect();
    const mesh = await host.importAsset('a.obj', Uint8Array.of(1));
    const cache = await fill(await cacheFor(1000));
    const foreign = [join(folder, 'bakes', await cache.keyAt(0), 'notes.txt'), join(folder, 'bakes', 'mine.frame')];
    for (const path of foreign) writeFileSync(path, 'mine');
    await store.clear();
    expect([await counts(cache), [mesh, ...foreign].map(existsSync)]).toEqual([[0], [true, true, true]]);
  });

  test('is 20 GB unless it is set, and the environment has the last word', async () => {
    const { folder, store } = connect();
    expect(await store.usage()).toEqual({ folder, bytes: 0, keptBytes: 0, budget: 20e9, isBudgetFixed: false });
    await expect(store.setBudget(-1)).rejects.toThrow('must be a size, not -1');
    await store.setBudget(5e9);
    for (const [text, budget] of Object.entries({ '500MB': 5e8, ' 1.5 tb': 1.5e12, 40: 40e9, '': 5e9 })) {
      vi.stubEnv('SILT_CACHE_BUDGET', text);
      expect(await store.usage()).toMatchObject({ budget, isBudgetFixed: text !== '' });
    }
    vi.stubEnv('SILT_CACHE_BUDGET', '1GB');
    await expect(store.setBudget(1)).rejects.toThrow('SILT_CACHE_BUDGET sets');
    vi.stubEnv('SILT_CACHE_BUDGET', 'lots');
    await expect(store.usage()).rejects.toThrow('SILT_CACHE_BUDGET must be a size such as 50GB or 500MB, not "lots".');
  });
});

describe('a lock', () => {
  // The clock stands still, so that no lock lapses while a busy machine holds up the test.
  beforeEach(() => {
    const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now());
    return () => now.mockRestore();
  });

  test('has one holder at most, however many ask at once, and passes on when it finishes or lapses', async () => {
    const { folder, store, age } = connect();
    const other = connect(folder).store;
    const ids = Array.from({ length: 6 }, () => randomUUID());
    const granted = await Promise.all(ids.map((id) => store.lock(id, 'ab')));
    expect(granted.filter(Boolean).length).toBeLessThan(2);
    for (const id of ids) await store.finish(id);

    expect([await store.lock(ids[0], 'ab'), await other.lock(ids[1], 'ab'), await other.lock(ids[2], 'cd')]).toEqual([
      true,
      false,
      true,
    ]);
    age(2 * LOCK_LIFETIME_MS);
    expect([await store.lock(ids[0], 'ab'), await other.lock(ids[1], 'ab')]).toEqual([true, false]);
    age(2 * LOCK_LIFETIME_MS);
    expect([await other.lock(ids[1], 'ab'), await store.lock(ids[0], 'ab')]).toEqual([true, false]);
  });

  test("makes a second bake follow the first's frames without solving, and it can be cancelled", async () => {
    const { store, cacheFor, fill } = connect();
    const cache = await cacheFor(1000);
    await store.lock(randomUUID(), cache.simulation.key);
    const request = { cache, frameCount: FRAMES, startFrame: 1, getDevice: () => Promise.reject(new Error('solved')) };
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error('cancelled'));
    await expect(bake({ ...request, signal: controller.signal, onProgress })).rejects.toThrow('cancelled');

    const seen: number[] = [];
    let filling: Promise<unknown>;
    const result = await bake({
      ...request,
      onFrame: (index) => seen.push(index),
      onProgress: () => (filling ??= fill(cache)),
    });
    await filling;
    expect([result.framesSimulated, seen]).toEqual([0, [0, 1, 2, 3, 4, 5]]);
  });
});

test("a dead process's half-written files are swept, and a living one's are not", async () => {
  const { folder, host, store } = connect();
  const machine = THIS_PROCESS.split('-')[0];
  const [dead, alive, remote] = [
    `${machine}-${spawnSync(process.execPath, ['-v']).pid}`,
    `${machine}-${process.ppid}`,
    '00000000-1',
  ].map((owner) => `.silt-${owner}-0123456789ab.tmp`);
  const places = [join(folder, 'bakes', 'ab'), temporaryFolder()];
  for (const place of places) {
    mkdirSync(place, { recursive: true });
    for (const name of [dead, alive, remote]) writeFileSync(join(place, name), 'half');
  }
  await store.write('cd', 'a', Uint8Array.of(1));
  await (await host.outputs.create(join(places[1], 'a.abc'))).discard();
  for (const place of places) expect(readdirSync(place).sort()).toEqual([alive, remote].sort());
});

test('a cache folder from a newer Silt is refused by name, and left as it is', async () => {
  const { folder, store, cacheFor, fill } = connect();
  const cache = await fill(await cacheFor(1000));
  writeFileSync(join(folder, 'about.json'), JSON.stringify({ format: 'silt-cache', version: 2, budget: 'new' }));
  const before = contentsOf(folder);
  for (const call of [() => cache.cachedIndices(), () => fill(cache), store.clear, () => store.setBudget(0)]) {
    await expect(call()).rejects.toThrow(`The cache in ${folder} is from a newer Silt (format version 2;`);
  }
  expect(contentsOf(folder)).toEqual(before);
});

test('ids and lists cannot climb out of the cache', async () => {
  const { folder, store } = connect();
  await expect(store.release('../../a')).rejects.toThrow('malformed');
  await expect(store.keep(randomUUID(), '..', [])).rejects.toThrow('is not a cache key');
  await expect(store.protect(randomUUID(), 'ab', ['../a'])).rejects.toThrow('is not the name');
  await expect(store.lock(randomUUID(), '../a')).rejects.toThrow('is not a cache key');
  expect(contentsOf(folder)).toEqual([]);
});

test('a save that fills the disk leaves the good file, and nothing beside it', async () => {
  const { host } = connect();
  const folder = temporaryFolder();
  const path = join(folder, 'a.silt');
  await host.saveScene(path, smallScene(''));
  const file = await open(path);
  const full = Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
  const write = vi.spyOn(Object.getPrototypeOf(file), 'write').mockRejectedValue(full);
  onTestFinished(() => write.mockRestore());
  await file.close();
  await expect(host.saveScene(path, smallScene('', 'a.abc'))).rejects.toThrow(
    `Cannot write ${path}: the disk is full.`,
  );
  expect([await host.openScene(path), contentsOf(folder)]).toEqual([smallScene(''), ['a.silt']]);
});

test('a folder in the environment may start with ~, which only some shells expand', async () => {
  const home = temporaryFolder();
  const env = { HOME: home, USERPROFILE: home, SILT_CACHE: '~/frames', SILT_PROFILE: '~/mine' };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  await createProfileStore().write('a.json', '{}');
  expect([chooseCacheFolder(), contentsOf(home)]).toEqual([join(home, 'frames'), ['mine', 'mine/a.json']]);
});
