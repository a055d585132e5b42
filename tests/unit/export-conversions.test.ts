/** Writers take keys and boxes from what the cache knows, and not from the arrays that they write. */

import { readFileSync } from 'node:fs';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { expect, onTestFinished, test, vi } from 'vitest';
import { AGE, RADIUS } from '../../core/attributes/derived';
import { valuesOf } from '../../core/attributes/particles';
import { PRESETS } from '../../core/export/presets';
import { ArchiveReader } from '../../core/formats/alembic/archive-reader';
import { listObjects } from '../../core/formats/alembic/hierarchy';
import { PropertyWriter } from '../../core/formats/alembic/property-writer';
import { boxOf, bytesOf } from '../../core/formats/arrays';
import { Series } from '../../core/formats/mesh/alembic/series';
import { MATERIAL, STRESS } from '../../kernels/channels';
import { sourceOf } from '../support/particle-files';
import { ALL_ATTRIBUTES, ScriptedBake, stagedScene } from '../support/scripted-bake';

const EVERYTHING = stagedScene({ wired: ['solver', 'surface', 'upRes'] });
const ALL = { ...ALL_ATTRIBUTES, colliders: true };
const PRESET_NAMES = Object.keys(PRESETS);
/** Equal counts, so that only their values tell arrays apart, and an empty frame. */
const COUNTS = [9, 9, 9, 0, 9];

test('an Alembic key stands for one array, in every preset', async () => {
  const arrays = new Map<string, Set<string>>();
  const { addSample } = PropertyWriter.prototype;
  const spy = vi.spyOn(PropertyWriter.prototype, 'addSample');
  onTestFinished(() => spy.mockRestore());
  spy.mockImplementation(function (this: PropertyWriter, values, key) {
    if (values && key)
      arrays.set(key.join(), (arrays.get(key.join()) ?? new Set<string>()).add(bytesOf(values).join()));
    return addSample.call(this, values, key);
  });
  const bake = await ScriptedBake.create(COUNTS, EVERYTHING);
  for (const preset of PRESET_NAMES) await bake.write('a.abc', { ...ALL, preset });
  expect(arrays.size).toBeGreaterThan(100);
  expect([...arrays.values()].filter(({ size }) => size > 1)).toEqual([]);
});

test.each(PRESET_NAMES)('every Alembic box is that of its points in the %s preset', async (preset) => {
  const bake = await ScriptedBake.create(COUNTS, EVERYTHING);
  const [file] = await bake.write('a.abc', { ...ALL, preset });
  const archive = await ArchiveReader.open('a.abc', sourceOf(readFileSync(file)));
  const shapes = (await listObjects(archive)).filter(({ path }) => path.endsWith('Shape'));
  expect(shapes).toHaveLength(preset === 'unreal' ? 4 : 6);
  for (const { object, path } of shapes) {
    const members = await archive.members(object.properties[0]);
    const load = (wanted: string) =>
      Series.load(
        archive,
        members.find(({ name }) => name === wanted),
      );
    const [points, boxes] = [await load('P'), await load('.selfBnds')];
    for (const frame of COUNTS.keys()) {
      const box = boxOf(points.sample(frame) as Float32Array, Number.MAX_VALUE);
      // Adding zero makes -0 equal to 0.
      expect(
        boxes.sample(frame).map((side) => side + 0),
        `${path} ${frame}`,
      ).toEqual(box.map((side) => side + 0));
    }
  }
});

test.each([
  ['standard', 'int', (x: number, y: number, z: number) => [x, y, z], 1],
  ['blender', 'float', (x: number, y: number, z: number) => [x, -z, y], 1],
  ['maya', 'int', (x: number, y: number, z: number) => [x, y, z], 100],
])('PLY rows hold the values and types of the %s preset', async (preset, materialType, turn, scale) => {
  // More rows than one batch holds.
  const bake = await ScriptedBake.create([700, 700]);
  const bytes = readFileSync((await bake.write('a.#.ply', { ...ALL_ATTRIBUTES, cloth: false, preset }))[1]);
  const frame = (await bake.frames())[1];
  const converted = (vectors: Float32Array) =>
    [...frame.ids.keys()].flatMap((at) => turn(vectors[3 * at], vectors[3 * at + 1], vectors[3 * at + 2]));
  const lengths = (values: Iterable<number>) => [...values].map((value) => Math.fround(scale * value));
  const columns = {
    'x y z': lengths(converted(frame.positions)),
    'vx vy vz': lengths(converted(frame.velocities)),
    radius: lengths(valuesOf(frame, RADIUS)),
    id: frame.ids,
    material: valuesOf(frame, MATERIAL),
    age: valuesOf(frame, AGE),
    stress: valuesOf(frame, STRESS),
    ...(preset === 'blender' && { particleId: frame.ids }),
  };
  const loader = new PLYLoader();
  loader.setCustomPropertyNameMapping(Object.fromEntries(Object.keys(columns).map((key) => [key, key.split(' ')])));
  const { attributes } = loader.parse(new Uint8Array(bytes).buffer);
  for (const [key, values] of Object.entries(columns)) expect([...attributes[key].array], key).toEqual([...values]);
  expect(bytes.includes(`property ${materialType} material\n`)).toBe(true);
});
