/** Scripts depend on these fields. One may be added here and to the manual, but none may go or change its type. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { prismAlembic } from '../support/animated-files';
import { runSilt } from '../support/cli';
import { riggedFbx } from '../support/fbx-files';
import { projectRoot } from '../support/shared';
import { createWorkspace, NO_ADAPTER } from './workspace';

const hasAdapter = (await runSilt(['doctor'])).status === 0;
const MANUAL = ['command-line', 'farm']
  .map((page) => readFileSync(join(projectRoot, `docs/${page}.md`), 'utf8'))
  .join();

const [text, number, int, flag] = [z.string(), z.number(), z.int(), z.boolean()];
const texts = z.array(text);
const some = (fields: z.ZodRawShape) => z.array(z.strictObject(fields)).nonempty();

const SPAN = { firstFrame: int, lastFrame: int };
const RANGE = { ...SPAN, frames: int, fps: number };
const CENSUS = { particles: int, mass: number, warnings: texts };
const ADAPTER = { name: text, software: flag };
const BAKE = {
  ...CENSUS,
  ...RANGE,
  culled: int,
  crushed: int,
  framesSimulated: int,
  files: texts,
  cache: text,
  adapter: z.strictObject(ADAPTER).nullable(),
  seconds: number,
};
const MESH = {
  triangles: int,
  vertices: int,
  bounds: z.strictObject({ min: z.array(number).length(3), max: z.array(number).length(3) }),
  volume: number,
  hasColors: flag,
  clips: some({ name: text, duration: number }),
  metersPerUnit: number.nullable(),
  upAxis: z.enum(['y', 'z']).nullable(),
  warnings: texts,
};
const ALEMBIC = {
  particles: int,
  frames: int,
  fps: number.nullable(),
  startTime: number,
  endTime: number,
  application: text.nullable(),
  objects: some({
    path: text,
    type: text,
    samples: int,
    minPoints: int.nullable(),
    maxPoints: int.nullable(),
    attributes: texts,
    instanceOf: text.nullable(),
  }),
};
const VARIANT = { index: int, label: text, scene: text, changes: some({ node: text, param: text, value: z.json() }) };
const WEDGED = { ...VARIANT, ...CENSUS, state: z.literal('done'), files: texts, framesSimulated: int };
const SUBMITTED = { ...VARIANT, outputs: texts, cache: text };
const MANIFEST = { ...SPAN, version: z.literal(1), silt: text };
const DOCTOR = {
  version: text,
  node: text,
  platform: text,
  cache: text,
  cacheUsage: z.strictObject({ bytes: int, keptBytes: int, budget: number }),
  browser: text.nullable(),
};

const FIRST = ['scene.silt', '--frames', '1'];
const SWEEP = [...FIRST, '--list', 'material.density=900', '--set', 'material.flowIndex=2', '--dir', 'out'];
const IDLE_SET = z.tuple([text.includes('has no effect')]);

function namesIn(schema: z.core.$ZodType): string[] {
  if (schema instanceof z.ZodArray || schema instanceof z.ZodNullable) return namesIn(schema.unwrap());
  if (!(schema instanceof z.ZodObject)) return [];
  return Object.entries(schema.shape).flatMap(([name, field]) => [name, ...namesIn(field)]);
}

function expectFields(json: unknown, fields: z.ZodRawShape) {
  const schema = z.strictObject(fields);
  expect(schema.safeParse(json).error?.issues).toBeUndefined();
  expect(namesIn(schema).filter((name) => !new RegExp(`\`"?${name}["\`]`).test(MANUAL))).toEqual([]);
}

const expectResult = (json: unknown, fields: z.ZodRawShape) => expectFields(json, { ok: z.literal(true), ...fields });

test('bake, sample and info', async () => {
  const { json, at } = createWorkspace();
  expectResult(await json(['bake', ...FIRST, '--out', 'a.abc']), BAKE);
  expectResult(await json(['sample', 'cube.obj', '--count', '9', '--out', 'a.ply']), {
    particles: int,
    spacing: number,
    minDistance: number,
    volume: number,
    seed: int,
    files: texts,
    warnings: z.array(text),
  });
  writeFileSync(at('a.fbx'), riggedFbx().text());
  writeFileSync(at('mesh.abc'), await prismAlembic());
  const nodes = some({ name: text, type: text, params: z.record(text, z.json()) });
  const kinds: [string, string, z.ZodRawShape][] = [
    ['a.fbx', 'mesh', MESH],
    ['scene.silt', 'scene', { ...CENSUS, ...RANGE, assets: texts, nodes }],
    ['a.ply', 'points', { particles: int, attributes: texts }],
    ['a.abc', 'alembic', ALEMBIC],
    ['mesh.abc', 'alembic', { ...ALEMBIC, ...MESH }],
  ];
  for (const [file, kind, fields] of kinds)
    expectResult(await json(['info', file]), { file: z.literal(at(file)), kind: z.literal(kind), ...fields });
});

test('wedge and its manifest', async () => {
  const { json, read } = createWorkspace();
  const variants = some(WEDGED);
  const paths = { folder: text, manifest: text, contactSheet: text };
  expectResult(await json(['wedge', ...SWEEP]), { ...paths, ...SPAN, variants, warnings: IDLE_SET });
  expectFields(JSON.parse(`${read('out/manifest.json')}`), { ...MANIFEST, format: z.literal('silt-wedge'), variants });
});

test('submit, its manifest and task', async () => {
  const { json, read } = createWorkspace();
  const listed = { assets: texts, variants: some(SUBMITTED) };
  expectResult(await json(['submit', ...SWEEP]), {
    ...listed,
    folder: text,
    manifest: text,
    template: text,
    script: text,
    bakeTasks: int,
    exportTasks: int,
    scheduler: z.null(),
    jobIds: texts,
    warnings: IDLE_SET,
  });
  expectFields(JSON.parse(`${read('out/manifest.json')}`), {
    ...MANIFEST,
    ...listed,
    format: z.literal('silt-job'),
    name: text,
    parts: some({ node: text, ...SPAN }),
  });
  expectResult(await json(['task', 'out', '--variant', '0']), { ...BAKE, variant: int, part: z.null() });
});

test('samples, the version and help', async () => {
  const { json } = createWorkspace();
  expectResult(await json(['samples']), {
    samples: some({ title: text, about: text, path: text, draftSpacing: number }),
  });
  expectResult(await json(['--version']), { version: text });
  expectResult(await json(['help']), { help: text });
});

test('the editor in a browser', async () => {
  const { child, firstLine, ended } = createWorkspace().start(['--no-open', '--json']);
  const line = await firstLine();
  child.kill();
  await ended;
  expectResult(JSON.parse(line), { shell: z.literal('browser'), url: text });
});

test('failures', async () => {
  const { run } = createWorkspace();
  const failures: [string[], number, z.ZodRawShape][] = [
    [['info', 'gone.obj'], 1, {}],
    [['info'], 2, {}],
    [['doctor'], 1, { ...DOCTOR, adapter: z.null() }],
  ];
  for (const [args, status, fields] of failures) {
    const result = await run([...args, '--json'], NO_ADAPTER);
    expect(result.status).toBe(status);
    expectFields(JSON.parse(result.stdout), { ok: z.literal(false), error: text, ...fields });
  }
});

test.skipIf(!hasAdapter)('doctor and bake with an adapter', async () => {
  const { json } = createWorkspace();
  const adapter = z.strictObject({ ...ADAPTER, maxParticles: int, limits: z.record(text, number) });
  expectResult(await json(['doctor']), { ...DOCTOR, adapter });
  expectResult(await json(['bake', 'scene.silt', '--frames', '2']), { ...BAKE, adapter: z.strictObject(ADAPTER) });
});
