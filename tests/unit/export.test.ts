import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { valuesOf } from '../../core/attributes/particles';
import { SiltError } from '../../core/errors';
import { checkExportPath, filesOf } from '../../core/export/files';
import { exactFrameRate } from '../../core/export/frame-rate';
import { plainJob } from '../../core/export/job';
import { describeAlembic } from '../../core/formats/alembic';
import { sameBytes } from '../../core/formats/arrays';
import { contentKey, loadContentKey } from '../../core/formats/content-key';
import { UsdText } from '../../core/formats/usd/text';
import type { Scene } from '../../core/scene/document';
import { connect, removeNodes, setParams } from '../../core/scene/edits';
import type { OutputWriter } from '../../core/storage/outputs';
import { MATERIAL } from '../../kernels/channels';
import { diskOutputs } from '../../main/disk/write';
import { contentsOf } from '../support/folders';
import { RecordingSink, sourceOf } from '../support/particle-files';
import { evaluate, simulationFor } from '../support/scenes';
import { ALL_ATTRIBUTES, ScriptedBake, stagedScene } from '../support/scripted-bake';

await loadContentKey();

const EVERYTHING = stagedScene({ wired: ['solver', 'surface', 'upRes'] });
const FORMATS = ['a.abc', 'a.usd', 'a.usda', 'a.#.ply'];
const only = (scene: Scene, from: string, to: string) => connect(scene, { from, to, input: 'only' });

test.each(['a.#.ply', 'a.#.abc', 'a.#.usd'])('a frame of %s is the same wherever the range starts', async (file) => {
  const bake = await ScriptedBake.create([8, 9, 10], EVERYTHING);
  const whole = await bake.write(`whole/${file}`, { colliders: true });
  const part = await bake.write(`part/${file}`, { colliders: true }, { firstFrame: 3 });
  const contents = (paths: string[]) => paths.map((path) => [basename(path), readFileSync(path, 'base64')]);
  expect(whole).toHaveLength(3 * part.length);
  expect(contents(part)).toEqual(contents(whole.slice(-part.length)));
});

test("a folder that takes a later file's place during an export leaves the earlier files as they were", async () => {
  const bake = await ScriptedBake.create([1, 1]);
  const [first, second] = ['a.1.abc', 'a.2.abc'].map((name) => join(bake.folder, name));
  writeFileSync(first, 'good');
  const onExportProgress = (done: number) => done === 2 && mkdirSync(second);
  await expect(bake.write('a.#.abc', {}, { onExportProgress })).rejects.toThrow('a.2.abc: it is a folder.');
  expect(readFileSync(first, 'utf8')).toBe('good');
});

test.each(FORMATS)('%s is the same from whole frames as from parts read into used memory', async (file) => {
  const bake = await ScriptedBake.create([40, 40, 40, 40, 0, 30, 40, 50]);
  const contents = async (folder: string) =>
    (await bake.write(`${folder}/${file}`, ALL_ATTRIBUTES)).map((path) => readFileSync(path, 'base64'));
  const fromParts = await contents('parts');
  bake.cache.store.readPart = async () => null;
  expect(await contents('whole')).toEqual(fromParts);
});

test('a bare path gets the particles, and the cloth where one file holds both', async () => {
  const bake = await ScriptedBake.create([2]);
  const { files } = await bake.run({ paths: ['a.abc', 'a.ply', 'a.abc'].map((name) => join(bake.folder, name)) });
  expect(files.map((file) => basename(file))).toEqual(['a.abc', 'a.ply']);
  const { objects } = await describeAlembic('a.abc', sourceOf(readFileSync(files[0])));
  expect(objects.map(({ type }) => type)).toEqual(['Xform', 'Points', 'Xform', 'PolyMesh']);
});

test('objects and notes are named after their nodes, however messages word them', async () => {
  const bake = await ScriptedBake.create([2], stagedScene({ names: { cloth: 'flag', material2: 'pond' } }));
  const { world } = bake.cache.simulation.plan;
  for (const item of [...world.materials, ...world.cloths]) item.name = 'the "reworded" one';
  const job = plainJob(bake.cache.simulation, join(bake.folder, 'a.usda'), {
    preset: 'standard',
    attributes: ['material'],
  });
  const text = readFileSync((await bake.run({ jobs: [job] })).files[0], 'utf8');
  expect(text).toContain('"flag"');
  expect(text).toContain('material 1 is pond');
});

test('two different exports to one file are refused before anything is written', async () => {
  const bake = await ScriptedBake.create([1, 1]);
  const jobs = [await bake.job('a.#.ply'), await bake.job('a_cloth.#.ply', { cloth: false })];
  await expect(bake.run({ jobs })).rejects.toThrow(/^Two different exports would both write .*a_cloth\.1\.ply\.$/);
  expect(contentsOf(bake.folder)).toEqual([]);
});

describe.each(FORMATS)('the good files of %s outlive', (file) => {
  async function expectNothingReplaced(fail: (bake: ScriptedBake) => Promise<unknown>, message: string) {
    const bake = await ScriptedBake.create([3, 4, 5], EVERYTHING);
    const files = await bake.write(file);
    for (const path of files) writeFileSync(path, 'good');
    const before = contentsOf(bake.folder);
    await expect(fail(bake)).rejects.toThrow(message);
    expect(contentsOf(bake.folder)).toEqual(before);
    expect(files.map((path) => readFileSync(path, 'utf8'))).toEqual(files.map(() => 'good'));
  }

  test('a disk that fills on the very last write', () =>
    expectNothingReplaced(async (bake) => {
      let writesLeft = Infinity;
      let writes = 0;
      const outputs: OutputWriter = {
        ...diskOutputs,
        async create(path) {
          const pending = await diskOutputs.create(path);
          const refuse = () => Promise.reject(new SiltError('The disk is full.'));
          return { ...pending, write: (...args) => (++writes >= writesLeft ? refuse() : pending.write(...args)) };
        },
      };
      const dryRun: OutputWriter = {
        ...outputs,
        commitTogether: async (files) => void (await Promise.all(files.map((one) => one.discard()))),
      };
      await bake.write(file, {}, { outputs: dryRun });
      writesLeft = 2 * writes;
      await bake.write(file, {}, { outputs });
    }, 'The disk is full.'));

  test('a disk that fails as the last file is flushed', () =>
    expectNothingReplaced(async (bake) => {
      const handle = await open(bake.folder);
      const sync = vi.spyOn(Object.getPrototypeOf(handle), 'sync');
      onTestFinished(() => sync.mockRestore());
      await handle.close();
      const files = filesOf(await bake.job(file), { firstFrame: 1, lastFrame: 3 });
      for (const _ of files.slice(1)) sync.mockResolvedValueOnce(undefined);
      sync.mockRejectedValueOnce(Object.assign(new Error(), { code: 'ENOSPC' }));
      await bake.write(file);
    }, 'the disk is full'));

  test('cancelling on the last frame', () =>
    expectNothingReplaced((bake) => {
      const controller = new AbortController();
      const onExportProgress = (done: number) => done === 3 && controller.abort(new Error('cancelled'));
      return bake.write(file, {}, { signal: controller.signal, onExportProgress });
    }, 'cancelled'));

  test('a node that fails on the last frame', () =>
    expectNothingReplaced(async (bake) => {
      const last = await bake.cache.readFrame(2);
      await bake.cache.writeFrame(2, { ...last, positions: last.positions.fill(1e9, 0, 1) });
      await bake.write(file);
    }, 'Node "surface": A particle is too far'));
});

test.each(['a.abc', 'a.usd', 'a.##.ply'])('%s reaches a slow disk as it is made, not at the end', async (file) => {
  const bake = await ScriptedBake.create(Array(24).fill(100_000));
  let [written, frame] = [0, 0];
  const writtenBy: number[] = [];
  const slowly = async (bytes: Uint8Array) => {
    await new Promise((resolve) => setTimeout(resolve));
    written += bytes.length;
    writtenBy[frame] = written;
  };
  const outputs: OutputWriter = {
    create: async () => ({ write: slowly, prepare: async () => {}, commit: async () => {}, discard: async () => {} }),
    commitTogether: async () => {},
  };
  await bake.write(file, { cloth: false }, { outputs, onExportProgress: (done) => (frame = done) });
  expect(Math.max(...writtenBy.slice(0, 23).flat()) / written).toBeGreaterThan(0.25);
});

test('USD text that would outgrow memory is refused with the remedy', async () => {
  const text = new UsdText(new RecordingSink(), 'a.usda', 100);
  await text.store('float[]', new Float32Array(20));
  await expect(text.store('float[]', new Float32Array(20))).rejects.toThrow('a.usda is too large to write as text');
});

describe('the nodes', () => {
  const resultOf = async (scene: Scene, node: string) => (await evaluate(scene)).results.get(node);

  test('keep the bake, whatever they are set to', async () => {
    const changed = setParams(setParams(EVERYTHING, 'surface', { smoothing: 4 }), 'export', {
      preset: 'maya',
      age: true,
    });
    const bare = removeNodes(EVERYTHING, ['surface', 'upRes', 'export']);
    expect((await simulationFor(changed)).key).toBe((await simulationFor(bare)).key);
  });

  test('use only the particles of the emitters wired into Filter', async () => {
    const bake = await ScriptedBake.create([10], only(only(EVERYTHING, 'emitter2', 'surface'), 'emitter', 'upRes'));
    const { grains, surfaces } = await bake.dressed();
    expect([...valuesOf(grains[0], MATERIAL)]).toEqual(Array(15).fill(0));
    expect(new Set(valuesOf(surfaces[0], MATERIAL))).toEqual(new Set([1]));
  });

  const unwired = { ...EVERYTHING, wires: EVERYTHING.wires.filter(({ from }) => from !== 'emitter') };
  test.each([
    ['surface', 'Cloth is wired into its Filter input', only(EVERYTHING, 'cloth', 'surface')],
    ['upRes', 'is not wired into the Solver', only(unwired, 'emitter', 'upRes')],
    ['export', 'Nothing is wired into its Simulation input', stagedScene({ wired: [] })],
    ['export', 'It has nothing to write', setParams(stagedScene(), 'export', { particles: false, cloth: false })],
    [
      'export',
      'Unreal imports only meshes',
      setParams(stagedScene({ wired: ['upRes'] }), 'export', { preset: 'unreal' }),
    ],
  ])('%s says: %s', async (node, message, scene) => {
    expect(await resultOf(scene, node)).toEqual({ state: 'failed', message: expect.stringContaining(message) });
  });

  test('warn that Unreal gets no points', async () => {
    expect(await resultOf(setParams(EVERYTHING, 'export', { preset: 'unreal' }), 'export')).toMatchObject({
      warnings: ['Unreal imports only meshes, so points are left out.'],
    });
  });
});

test("another program's frame mark is not taken for a plain name", () => {
  for (const mark of ['%d', '%04d', '$F', '$F4', `\${F4}`, '<f4>', '@@@@'])
    expect(() => checkExportPath(`a.${mark}.abc`, 2)).toThrow(`has ${mark} in its name`);
  for (const path of ['a@2x.abc', '50%dry.abc', '$F4.old/a.abc']) expect(() => checkExportPath(path, 2)).not.toThrow();
});

test('only the broadcast rates are taken for more than they say', () => {
  expect([23.976, 23.98, 29.97, 59.94].map(exactFrameRate)).toEqual([24000, 24000, 30000, 60000].map((n) => n / 1001));
  expect([0.5, 12.5, 24, 23.9, 1000].map(exactFrameRate)).toEqual([0.5, 12.5, 24, 23.9, 1000]);
});

test('a change to any one byte shows in the key and in a comparison, at any length and alignment', () => {
  for (const [start, length] of [
    [0, 32],
    [1, 35],
    [4, 3],
  ]) {
    const original = new Uint8Array(40).subarray(start, start + length);
    const changes = [...original].map((_, at) => original.map((_, index) => Number(index === at)));
    const keys = [original, original.subarray(1), ...changes].map((bytes) => contentKey(bytes).join());
    expect(new Set(keys).size).toBe(length + 2);
    expect(contentKey(original.slice()).join()).toBe(keys[0]);
    expect([original.slice(), ...changes].filter((bytes) => sameBytes(original, bytes))).toHaveLength(1);
  }
});
