/** The fixtures were written by the Silt of their version, and are never regenerated. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { headerOf, type Migration, parseVersioned } from '../../core/formats/versioned';
import { EMPTY_SCENE, findNode } from '../../core/scene/document';
import { parseScene, SCENE_VERSION, serializeScene } from '../../core/scene/file';
import { paste } from '../../core/scene/fragments';
import { applyOverride } from '../../core/scene/overrides';
import { PRESET_VERSION, parsePreset, serializePreset } from '../../core/scene/preset-file';
import { readBakeJob } from '../../main/bake/job';
import { readManifest, variantScene } from '../../main/farm/manifest';
import { jobSchema } from '../../main/farm/tasks';
import { evaluate, SceneBuilder, simulationFor } from '../support/scenes';
import { projectRoot } from '../support/shared';

const fixture = (version: number, name: string) =>
  readFileSync(join(projectRoot, `tests/fixtures/format-${version}`, name), 'utf8');
/** What version 1 gave the solver for a Material with nothing set but its model. */
const DEFAULT_MATERIALS = JSON.parse(fixture(1, 'default-materials.json'));
const versionsUpTo = (newest: number) => Array.from({ length: newest }, (_, index) => index + 1);

describe('a chain of migrations', () => {
  const renameSizeToRadius: Migration = ({ size, ...rest }) => ({ ...rest, radius: size });
  const measureInMetres: Migration = ({ radius, ...rest }) => ({ ...rest, radius: Number(radius) / 100 });
  const format = {
    kind: 'ball',
    migrations: [renameSizeToRadius, measureInMetres],
    schema: z.strictObject({ radius: z.number() }),
  };
  const read = (version: number, body: object) =>
    parseVersioned(format, JSON.stringify({ format: 'silt-ball', version, ...body }));

  test("runs in order, from the file's own version", () => {
    const balls = [read(1, { size: 50 }), read(2, { radius: 50 }), read(3, { radius: 0.5 })];
    expect(balls).toEqual(Array(3).fill({ radius: 0.5 }));
    expect(headerOf(format)).toEqual({ format: 'silt-ball', version: 3 });
  });

  test('is followed by validation', () => {
    expect(() => read(1, { size: 50, colour: 'red' })).toThrow(/malformed.*colour/);
  });
});

test.each(versionsUpTo(SCENE_VERSION))(
  'a version %i scene opens with every node, parameter, key, wire, backdrop and take',
  async (version) => {
    const text = fixture(version, 'every-node.silt');
    const { format: _, version: written, ...content } = JSON.parse(text);
    expect(written).toBe(version);
    const scene = parseScene('every-node.silt', text);
    expect(scene).toMatchObject(content);
    const failed = [...(await evaluate(scene)).results].filter(([, { state }]) => state !== 'done');
    expect(failed.map(([name]) => name)).toEqual(['meshFile']);
  },
);

test.each(versionsUpTo(PRESET_VERSION))('a version %i preset reads back, and survives saving', (version) => {
  const preset = parsePreset('preset-firm.json', fixture(version, 'preset-firm.json'));
  expect(preset).toMatchObject({ type: 'material', label: 'Firm jelly', values: { youngsModulus: 250_000 } });
  expect(serializePreset(preset)).toBe(fixture(PRESET_VERSION, 'preset-firm.json'));
});

test.each([
  ['scene', SCENE_VERSION, parseScene],
  ['preset', PRESET_VERSION, parsePreset],
])('a %s from a newer Silt is refused by name, whatever else it holds', (kind, newest, parse) => {
  const text = JSON.stringify({ format: `silt-${kind}`, version: newest + 1, layers: [] });
  expect(() => parse('next', text)).toThrow(`next: The ${kind} is from a newer Silt (format version ${newest + 1};`);
});

test('nodes that version 1 copied to the clipboard paste with their values and wires', () => {
  const text = fixture(1, 'clipboard.txt');
  const { nodes, wires } = JSON.parse(text);
  expect(paste(EMPTY_SCENE, parseScene('The clipboard', text), [0, 0]).scene).toMatchObject({ nodes, wires });
  expect([nodes.length, wires.length]).toEqual([2, 1]);
});

test('a farm job that version 1 wrote is planned with the material that it had', async () => {
  const folder = join(projectRoot, 'tests/fixtures/format-1/job');
  const { variants } = await readManifest(folder, 'silt-job', jobSchema);
  const { scene } = await readBakeJob(join(folder, variantScene(variants.length - 1)), {});
  const [{ model, values }] = (await simulationFor(scene)).plan.world.materials;
  expect([model, values]).toEqual(['cam-clay', DEFAULT_MATERIALS['cam-clay']]);
});

describe('a version 1 Material', () => {
  const setup = (params: unknown) => ({ nodes: [{ name: 'material', type: 'material', params }], wires: [] });
  const open = (body: object) => parseScene('old.silt', JSON.stringify({ format: 'silt-scene', version: 1, ...body }));

  test.each(Object.keys(DEFAULT_MATERIALS))(
    'that only names %s gives the solver the same values as then',
    async (model) => {
      const build = new SceneBuilder({ spacing: 0.05 });
      build.body(build.node('box', { size: [0.1, 0.1, 0.1] }));
      const nodes = build.scene.nodes.map((node) => (node.type === 'material' ? { ...node, params: { model } } : node));
      const { plan } = await simulationFor(open({ ...build.scene, nodes }));
      expect(plan.world.materials[0].values).toEqual(DEFAULT_MATERIALS[model]);
    },
  );

  test('keeps the shared defaults of its time, in takes too and after saving', () => {
    const old = setup({ model: 'cam-clay' });
    const scene = open({ ...old, takes: [{ id: crypto.randomUUID(), name: 'Take 1', ...old }] });
    const saved = parseScene('new.silt', serializeScene(scene));
    for (const one of [scene, scene.takes[0], saved, saved.takes[0]])
      expect(findNode(one, 'material').params).toMatchObject({ density: 1600, packingHardening: 10 });
  });

  test('brings the values that it stored for another model into use with --set', () => {
    const scene = open(setup({ model: 'water', density: 900, yieldStress: 77 }));
    expect(findNode(applyOverride(scene, 'material.model=von-mises', String), 'material').params).toMatchObject({
      density: 900,
      youngsModulus: 1e7,
      yieldStress: 77,
    });
  });

  test.each([[null], [[]], ['sand']])('with %j for its parameters is reported, not repaired', (params) => {
    expect(() => open(setup(params))).toThrow('old.silt: The scene is malformed at nodes.0.params');
  });
});
