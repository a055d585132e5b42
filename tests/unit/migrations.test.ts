/** The fixtures were written by the Silt of their version, and are never regenerated. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { headerOf, type Migration, parseVersioned } from '../../core/formats/versioned';
import { findNode } from '../../core/scene/document';
import { parseScene, SCENE_VERSION, serializeScene } from '../../core/scene/file';
import { applyOverride } from '../../core/scene/overrides';
import { PRESET_VERSION, parsePreset, serializePreset } from '../../core/scene/preset-file';
import { evaluate } from '../support/scenes';
import { projectRoot } from '../support/shared';

const fixture = (version: number, name: string) =>
  readFileSync(join(projectRoot, `tests/fixtures/format-${version}`, name), 'utf8');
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

describe('a version 1 Material', () => {
  const setup = (params: unknown) => ({ nodes: [{ name: 'material', type: 'material', params }], wires: [] });
  const open = (body: object) => parseScene('old.silt', JSON.stringify({ format: 'silt-scene', version: 1, ...body }));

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
