/** Puts every test file into exactly one suite, and says which suites each command runs. */
import { readdirSync } from 'node:fs';
import { fromRoot } from '../lib/run.mjs';
import { needsOf } from './needs.mjs';

/**
 * A file belongs to the suite with the longest of these paths that its own path starts with. So a new file follows its
 * folder, a new folder is in `standard`, and no file can be in two suites or in none.
 * @type {Record<string, string[]>}
 */
export const SUITES = {
  quick: ['tests/unit/', 'tests/gpu/twin.test.ts', 'tests/gpu/return-maps.test.ts'],
  standard: [
    'tests/',
    'tests/unit/alembic-damage.test.ts',
    'tests/unit/export-conversions.test.ts',
    'tests/unit/export.test.ts',
    'tests/unit/fingerprint.test.ts',
    'tests/unit/mesh-playback.test.ts',
    'tests/unit/mesh-properties.test.ts',
    'tests/unit/mesh-public.test.ts',
    'tests/unit/new-channel.test.ts',
    'tests/unit/ply-points.test.ts',
    'tests/unit/renderer-engine.test.ts',
    'tests/unit/samples.test.ts',
    'tests/unit/sampling-fill.test.ts',
    'tests/unit/sampling-inside.test.ts',
    'tests/unit/scene-properties.test.ts',
    'tests/unit/surface.test.ts',
    'tests/physics/conservation.test.ts',
    'tests/physics/discharge.test.ts',
    'tests/physics/water.test.ts',
    'tests/e2e/editing.spec.ts',
    'tests/e2e/story.spec.ts',
    'tests/e2e/window.spec.ts',
  ],
  physics: [
    'tests/physics/',
    'tests/gpu/cloth-element-contacts.test.ts',
    'tests/gpu/no-room.test.ts',
    'tests/gpu/scale.test.ts',
    'tests/gpu/streams.test.ts',
    'tests/gpu/sweep.test.ts',
  ],
  stress: [
    'tests/unit/sampling-tangles.test.ts',
    'tests/gpu/corners.test.ts',
    'tests/gpu/rounding.test.ts',
    'tests/cli/faults.test.ts',
    'tests/cli/signals.test.ts',
  ],
  editor: ['tests/e2e/'],
  deployment: ['tests/farm/', 'tests/install/'],
};

const EVERYDAY = ['quick', 'standard'];

/** The suites that `--suite NAME` runs. `everyday` is `npm test`, and `slow` is all that it leaves out. */
export const SELECTIONS = {
  ...Object.fromEntries(Object.keys(SUITES).map((name) => [name, [name]])),
  everyday: EVERYDAY,
  slow: Object.keys(SUITES).filter((name) => !EVERYDAY.includes(name)),
};

/**
 * Every test file, as a path from the project's folder. The specs of tests/pictures draw the manual, and test nothing.
 */
export function testFiles() {
  return readdirSync(fromRoot('tests'), { recursive: true, encoding: 'utf8' })
    .map((name) => `tests/${name.replaceAll('\\', '/')}`)
    .filter((file) => /\.(test|spec)\.[cm]?[jt]sx?$/.test(file) && !/^tests\/pictures\/|\/\./.test(file))
    .sort();
}

/** @param {string} file */
export function suiteOf(file) {
  const [{ suite }] = Object.entries(SUITES)
    .flatMap(([suite, paths]) => paths.filter((path) => file.startsWith(path)).map((path) => ({ suite, path })))
    .sort((a, b) => b.path.length - a.path.length);
  // The quick suite builds and installs nothing, so a unit test that needs more than an adapter moves out of it.
  return suite === 'quick' && needsOf(file).some((need) => need !== 'adapter') ? 'standard' : suite;
}

/**
 * @param {string | undefined} selection A key of SELECTIONS. Without one, filters search every suite.
 * @param {string[]} filters If there are any, a file's path must contain one of them.
 */
export function chooseFiles(selection, filters) {
  if (selection !== undefined && !Object.hasOwn(SELECTIONS, selection)) {
    throw new Error(`There is no suite "${selection}": choose from ${Object.keys(SELECTIONS).join(', ')}.`);
  }
  const suites = selection ? SELECTIONS[selection] : filters.length > 0 ? Object.keys(SUITES) : EVERYDAY;
  const files = testFiles().filter((file) => suites.includes(suiteOf(file)));
  const matching = (filter) => {
    const wanted = filter.replaceAll('\\', '/').replace(/^\.\//, '');
    const found = files.filter((file) => file.includes(wanted) || fromRoot(file) === filter);
    if (found.length > 0) return found;
    throw new Error(`No test file${selection ? ` of the ${selection} suite` : ''} has "${filter}" in its path.`);
  };
  return filters.length > 0 ? [...new Set(filters.flatMap(matching))] : files;
}
