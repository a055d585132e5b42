/** Keeps the kernels readable: a stage's own file shows its entry point and everything that it reads and writes. */
import { expect, onTestFinished, test } from 'vitest';
import { CHANNELS } from '../../kernels/channels';
import { featuresOf, materialSettings } from '../../kernels/shaders/features';
import { layoutOf } from '../../kernels/shaders/layout';
import { linkStage, SHADER_FILES } from '../../kernels/shaders/link';
import { METHODS } from '../../kernels/step/methods';
import { BEGIN_FRAME, TICK } from '../../kernels/step/shared-stages';
import { packParams } from '../../kernels/systems/params';
import { interval, SAND, worldOf } from '../support/worlds';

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
  const written = pathsOf(files.filter((file) => !isLibrary(file)));
  const unlisted = written.filter((path) => !path.startsWith('frame/') && !listed.includes(path));
  expect(unlisted, 'add these to a list in kernels/step, or to CHANNELS').toEqual([]);
  const missing = listed.filter((path) => !written.includes(path));
  expect(missing, 'these are listed, but are not in kernels/wgsl').toEqual([]);
});

test('every stage links: it parses, and imports each name that it uses', () => {
  const world = worldOf([{ points: [[0, 0, 0]], material: SAND }]);
  const settings = { ...featuresOf(world), ...materialSettings([SAND]), MATERIAL_SLOTS: 1, SURFACE_IS_CLOTH: false };
  for (const { path } of files.filter((file) => !isLibrary(file))) {
    expect(linkStage(path.replace('.wgsl', ''), settings), path).toContain('fn main(');
  }
});

test("the linker's errors name the real file", () => {
  expect(() => linkStage('solve/stress', {})).toThrow(/in file: kernels\/wgsl\/\S+\.wgsl/);
});

test('a member of Params that the host does not set is an error', () => {
  const { members } = layoutOf('Params');
  members.set('forgotten', members.get('dt'));
  onTestFinished(() => void members.delete('forgotten'));
  const frame = { world: worldOf([]), interval: interval(1e-3, 1), origin: [0, 0, 0], poseStride: 0 };
  expect(() => packParams(frame)).toThrow('gives no value for Params.forgotten');
});
