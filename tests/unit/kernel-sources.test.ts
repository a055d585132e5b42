/** Keeps the kernels readable: a stage's own file shows its entry point and everything that it reads and writes. */
import { expect, test } from 'vitest';
import { CHANNELS } from '../../kernels/channels';
import { featuresOf, materialSettings } from '../../kernels/shaders/features';
import { linkStage, SHADER_FILES } from '../../kernels/shaders/link';
import { METHODS } from '../../kernels/step/methods';
import { BEGIN_FRAME, TICK } from '../../kernels/step/shared-stages';
import { SAND, worldOf } from '../support/worlds';

const files = Object.entries(SHADER_FILES).map(([path, source]) => ({ path, code: source.replace(/\/\/.*/g, '') }));
const isLibrary = ({ path }) => /^(lib|materials)\//.test(path);
const pathsOf = (chosen: typeof files) => chosen.map(({ path }) => path);

test('a library has no binding and no entry point, and imports no stage', () => {
  const offends = ({ code }) => /@binding|@compute|package::(?!lib|materials)/.test(code);
  expect(pathsOf(files.filter(isLibrary).filter(offends))).toEqual([]);
});

test('a stage has one entry point, and uses each of its bindings', () => {
  const faults = files
    .filter((file) => !isLibrary(file))
    .flatMap(({ path, code }) => [
      ...(code.match(/@compute/g)?.length === 1 ? [] : [`${path}: entry point`]),
      ...[...code.matchAll(/@binding\(\d+\) var\S*(?: read\S*)? (\w+):/g)]
        .filter(([, name]) => !new RegExp(`\\b${name}\\b(?!:)`).test(code))
        .map(([, name]) => `${path}: ${name}`),
    ]);
  expect(faults).toEqual([]);
});

test('every stage is in a list, and every listed stage exists', () => {
  const stages = Object.values(METHODS).flatMap(({ start, iteration, end }) => [...start, ...iteration, ...end]);
  const listed = [
    ...[...stages, ...BEGIN_FRAME, TICK].map(({ kernel }) => kernel),
    ...CHANNELS.flatMap(({ kernel }) => kernel?.path ?? []),
  ].map((kernel) => `${kernel}.wgsl`);
  // The particles' system runs those under frame/ itself, between frames.
  const inSteps = (paths: string[]) => new Set(paths.filter((path) => !path.startsWith('frame/')));
  expect(inSteps(listed)).toEqual(inSteps(pathsOf(files.filter((file) => !isLibrary(file)))));
});

test('every stage links: it parses, and imports each name that it uses', () => {
  const world = worldOf([{ points: [[0, 0, 0]], material: SAND }]);
  const settings = { ...featuresOf(world), ...materialSettings([SAND]), MATERIAL_SLOTS: 1, SURFACE_IS_CLOTH: false };
  for (const { path } of files.filter((file) => !isLibrary(file))) {
    expect(linkStage(path.replace('.wgsl', ''), settings), path).toContain('fn main(');
  }
});
