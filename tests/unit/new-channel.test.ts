/** Adds made-up entries to `CHANNELS`, and nothing else, and follows them through everything above the solver. */
import { readFileSync } from 'node:fs';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { describe, expect, test, vi } from 'vitest';
import { OFFERED_ATTRIBUTES } from '../../core/attributes/derived';
import { copyIntoBirths } from '../../core/attributes/emitted';
import { particlesAt, pointAttribute, valuesOf } from '../../core/attributes/particles';
import { attributeNamed, withAttribute } from '../../core/attributes/table';
import { initialFrame } from '../../core/bake/cache';
import { FrameReader } from '../../core/bake/frame-reader';
import { bytesOf } from '../../core/formats/arrays';
import { definitionOf } from '../../core/nodes';
import { allocateBirths } from '../../core/simulation/births';
import { withTrapped } from '../../core/simulation/crushed';
import { estimateBake } from '../../core/simulation/estimate';
import { CHANNELS, channelsOf } from '../../kernels/channels';
import { COLOR_MODES, categoryColor } from '../../renderer/worker/color-modes';
import { drawDataOf } from '../../renderer/worker/draw-data';
import type { MemoryStore } from '../support/memory-store';
import { evaluate, SceneBuilder } from '../support/scenes';
import { ScriptedBake, stagedScene } from '../support/scripted-bake';

const { CHARGE, SHARD, SPIN, UNUSED } = vi.hoisted(() => {
  const common = { help: 'Made up.', storage: 'float32', width: 1, role: 'scalar', isUsedBy: () => true } as const;
  return {
    CHARGE: { ...common, name: 'charge', label: 'Charge', unit: 'C' },
    SHARD: { ...common, name: 'shard', label: 'Shard', storage: 'uint32', role: 'category', emittedAs: 'bodies' },
    SPIN: { ...common, name: 'spin', label: 'Spin', width: 3, role: 'vector' },
    UNUSED: { ...common, name: 'unused', label: 'Unused', isUsedBy: () => false },
  } as const;
});

vi.mock('../../kernels/channels', async (original) => {
  const channels = await original<{ CHANNELS: object[] }>();
  channels.CHANNELS.push(CHARGE, SHARD, SPIN, UNUSED);
  return channels;
});

const SHARDS = [300, 70_000];
const SWITCHES = { charge: true, shard: true, spin: true, unused: true, cloth: false };

/** Frame 1 is the scene's two boxes, one at x = 0 and one at x = 1, with other values in each. */
async function baked(wired = ['solver']) {
  const bake = await ScriptedBake.create([1, 1], stagedScene({ wired }));
  const first = initialFrame(bake.cache.simulation);
  const byBox = <Value>(left: Value, right: Value) =>
    Array.from(first.ids, (_, i) => (first.positions[3 * i] < 0.5 ? left : right));
  const columns = [
    pointAttribute(CHARGE, Float32Array.from(byBox(-8, 2))),
    pointAttribute(SHARD, Uint32Array.from(byBox(SHARDS[0], SHARDS[1]))),
    pointAttribute(SPIN, Float32Array.from(byBox([3, 0, 4], [0, -1, 0]).flat())),
  ];
  const frame = { ...first, attributes: columns.reduce(withAttribute, first.attributes) };
  await bake.cache.writeFrame(0, first);
  await bake.cache.writeFrame(1, frame);
  return { bake, first, frame, columns };
}

/** The distinct values that points have, each with the box that they are in. */
function valuesByBox(positions: Float32Array, values: ArrayLike<number>) {
  const width = (3 * values.length) / positions.length;
  const rowOf = (i: number) => Array.from({ length: width }, (_, k) => Number(values[width * i + k].toFixed(4)));
  const rows = Array.from({ length: positions.length / 3 }, (_, i) => `${Math.round(positions[3 * i])}: ${rowOf(i)}`);
  return [...new Set(rows)].sort();
}

test("no channel's name is taken by another attribute, a colour mode or a parameter of the Export node", () => {
  for (const names of [OFFERED_ATTRIBUTES.map(({ name }) => name), COLOR_MODES.map(({ id }) => id)])
    expect(new Set(names).size).toBe(names.length);
  const { params } = definitionOf('export');
  const reserved = ['path', 'preset', 'particles', 'cloth', 'colliders', 'radius', 'normal', 'uv', 'id'];
  expect(CHANNELS.filter(({ name }) => reserved.includes(name))).toEqual([]);
  expect(params).toMatchObject({
    charge: { kind: 'toggle', label: 'Charge', default: false },
    color: { default: true },
  });
});

test('the first frame has each channel that is used, from the emitted particles or as zeros', async () => {
  const { first } = await baked();
  expect(valuesByBox(first.positions, attributeNamed(first.attributes, 'shard').values)).toEqual(['0: 0', '1: 1']);
  expect(attributeNamed(first.attributes, 'spin').values).toEqual(new Float32Array(3 * first.ids.length));
  expect(attributeNamed(first.attributes, 'unused')).toBeUndefined();
});

test('the cache returns them, whole or one at a time', async () => {
  const { bake, columns } = await baked();
  expect((await bake.cache.readFrame(1)).attributes).toEqual(expect.arrayContaining(columns));
  const { attributes } = await new FrameReader(bake.cache).read(1, { attributes: ['spin'] });
  expect(columns.map(({ name }) => attributeNamed(attributes, name))).toEqual([undefined, undefined, columns[2]]);
});

test.each(['Dry sand', 'Water'])('the estimate of disk counts the columns that %s stores', async (preset) => {
  const build = new SceneBuilder({ spacing: 0.02 });
  build.body(build.node('box', { size: [0.4, 0.4, 0.4] }), preset);
  const { cache } = await ScriptedBake.create([], build.scene);
  await cache.writeFrame(0, initialFrame(cache.simulation));
  const [entry] = (cache.store as unknown as MemoryStore).entries.values();
  const { diskBytes, particles } = estimateBake(cache.simulation, 1);
  // The rest is the directory and padding, which is far less than one more byte for each particle.
  expect(entry.length - diskBytes).toBeGreaterThan(0);
  expect(entry.length - diskBytes).toBeLessThan(particles / 2);
  expect(channelsOf(cache.simulation.plan.world).some(({ name }) => name === 'stress')).toBe(preset !== 'Water');
});

test('Surface and Up-res carry them', async () => {
  const { surfaces, grains } = await (await baked()).bake.dressed();
  for (const made of [surfaces[1], grains[1]]) {
    expect([CHARGE, SHARD, SPIN].map((channel) => valuesByBox(made.positions, valuesOf(made, channel)))).toEqual([
      ['0: -8', '1: 2'],
      ['0: 300', '1: 70000'],
      ['0: 3,0,4', '1: 0,-1,0'],
    ]);
    expect(attributeNamed(made.attributes, 'unused')).toBeUndefined();
  }
});

test('where two kinds meet, a Surface blends amounts but not categories', async () => {
  const { bake, frame } = await baked();
  const isOdd = frame.ids.map((id) => id % 2);
  const mixed = [
    pointAttribute(CHARGE, Float32Array.from(isOdd)),
    pointAttribute(
      SHARD,
      isOdd.map((odd) => SHARDS[odd]),
    ),
  ];
  await bake.cache.writeFrame(1, { ...frame, attributes: mixed.reduce(withAttribute, frame.attributes) });
  const [, mesh] = (await bake.dressed()).surfaces;
  expect(valuesOf(mesh, CHARGE).some((value) => value > 0.3 && value < 0.7)).toBe(true);
  expect(new Set(valuesOf(mesh, SHARD))).toEqual(new Set(SHARDS));
});

test('a trapped particle rejoins its frame and the solver with what it was emitted with', async () => {
  const { frame } = await baked();
  const taken = Uint32Array.of(frame.ids.length - 1, 0, 5);
  const rest = particlesAt(
    frame,
    frame.ids.map((_, i) => i).filter((i) => !taken.includes(i)),
  );
  const crushed = particlesAt(frame, taken);
  const trapped = { ...crushed, attributes: crushed.attributes.filter(({ name }) => name === 'shard') };
  const whole = withTrapped({ ...rest, cloth: frame.cloth }, trapped);
  expect([whole.ids, whole.positions, valuesOf(whole, SHARD)]).toEqual([
    frame.ids,
    frame.positions,
    valuesOf(frame, SHARD),
  ]);
  expect(valuesOf(whole, CHARGE)).toEqual(valuesOf(frame, CHARGE).map((value, i) => (taken.includes(i) ? 0 : value)));
  const births = allocateBirths(3);
  copyIntoBirths(trapped, births);
  expect([...births.bodies]).toEqual([SHARDS[1], SHARDS[0], SHARDS[0]]);
});

describe('the viewport', () => {
  async function drawn(colorBy: string, inspected: string | null = null) {
    const { scene, cache } = (await baked()).bake;
    return drawDataOf(
      { scene, cache, evaluation: await evaluate(scene) },
      { side: 'scene', index: 1, colorBy, inspected },
    );
  }

  test('offers them', () => {
    expect(COLOR_MODES.slice(-4).map(({ label, scale, unit }) => [label, scale, unit])).toEqual([
      ['Charge', 'ramp', 'C'],
      ['Shard', 'categories', undefined],
      ['Spin', 'ramp', undefined],
      ['Unused', 'ramp', undefined],
    ]);
  });

  test.each([null, 'upRes', 'surface'])(
    'puts a scalar and the length of a vector on the ramp: %s',
    async (inspected) => {
      for (const [name, expected, legend] of [
        ['charge', ['0: -8', '1: 2'], { peak: 8, isSigned: true, isUnused: false }],
        ['spin', ['0: 5', '1: 1'], { peak: 5, isSigned: false, isUnused: false }],
        ['unused', ['0: 0', '1: 0'], { peak: 0, isUnused: true }],
      ] as const) {
        const data = await drawn(name, inspected);
        const { positions, values } = data.points[0] ?? data.meshes.at(-1);
        expect(valuesByBox(positions, values)).toEqual(expected);
        expect(data.legend).toMatchObject(legend);
      }
    },
  );

  test('gives each value of a category its colour', async () => {
    const { points, legend } = await drawn('shard');
    expect(valuesByBox(points[0].positions, points[0].colors)).toEqual(
      SHARDS.map((value, box) => `${box}: ${categoryColor(value)}`),
    );
    expect([points[0].values, legend.categories]).toEqual([null, SHARDS]);
    const firstTwelve = Array.from({ length: 12 }, (_, value) => categoryColor(value));
    const gaps = firstTwelve.flatMap((a, k) =>
      firstTwelve.slice(0, k).map((b) => Math.hypot(...a.map((byte, at) => byte - b[at]))),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(30);
  });
});

describe.each(['solver', 'surface', 'upRes'])('an export of the %s', (wired) => {
  async function written(file: string) {
    const { bake } = await baked([wired]);
    const { frames, surfaces, grains } = await bake.dressed();
    const source = { solver: frames, surface: surfaces, upRes: grains }[wired][1];
    return { source, bytes: readFileSync((await bake.write(file, SWITCHES)).at(-1)) };
  }

  test('has them in PLY, and zeros for the one that the scene does not use', async () => {
    const { source, bytes } = await written('a.#.ply');
    const loader = new PLYLoader();
    const properties = {
      charge: ['charge'],
      shard: ['shard'],
      spin: ['spin_x', 'spin_y', 'spin_z'],
      unused: ['unused'],
    };
    loader.setCustomPropertyNameMapping(properties);
    const { attributes } = loader.parse(new Uint8Array(bytes).buffer);
    for (const channel of [CHARGE, SHARD, SPIN, UNUSED])
      expect([...attributes[channel.name].array], channel.name).toEqual([...valuesOf(source, channel)]);
  });

  test.each(['a.abc', 'a.usdc'])('has their names and their arrays in %s', async (file) => {
    const { source, bytes } = await written(file);
    for (const channel of [CHARGE, SHARD, SPIN])
      expect(bytes.includes(Buffer.from(bytesOf(valuesOf(source, channel)))), channel.name).toBe(true);
    for (const { name } of [CHARGE, SHARD, SPIN, UNUSED]) expect(bytes.includes(name), name).toBe(true);
  });

  test('declares them with their types in a.usda', async () => {
    const text = (await written('a.usda')).bytes.toString();
    for (const declared of [
      'float[] primvars:charge',
      'int[] primvars:shard',
      '3f[] primvars:spin',
      'float[] primvars:unused',
    ])
      expect(text).toContain(declared);
  });
});
