import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dependencies } from '../../package.json';
import { contentsOf } from '../support/folders';
import { projectRoot } from '../support/shared';

const read = (...parts: string[]) => readFileSync(join(projectRoot, ...parts), 'utf8');

test('the dependencies are exactly the packages that the build loads', () => {
  const scripts = contentsOf(join(projectRoot, 'out/main')).filter((name) => name.endsWith('.js'));
  const loaded = scripts
    .flatMap((name) => [...read('out/main', name).matchAll(/\b(?:require|import)\("([^."][^"]*)"\)/g)])
    .map(([, name]) => name)
    .filter((name) => !isBuiltin(name));
  expect([...new Set(loaded)].sort()).toEqual(Object.keys(dependencies));
});

test('the lock file names no registry', () => {
  const packages: { resolved?: string }[] = Object.values(JSON.parse(read('package-lock.json')).packages);
  expect(packages.flatMap(({ resolved }) => resolved ?? [])).toEqual([]);
});

test('the third-party notices are current', () => {
  execFileSync(process.execPath, [join(projectRoot, 'scripts/notices.mjs'), '--check'], { stdio: 'pipe' });
  const notices = read('THIRD-PARTY-NOTICES.md');
  // A font, a lazy import, the worker's decoder, the command line's parser and a dependency: one for each way that a package can ship.
  for (const name of ['@fontsource-variable/inter', 'mediabunny', 'draco3dgltf', 'commander', 'webgpu']) {
    expect(notices).toContain(`\n- ${name} `);
  }
  expect(notices).toContain('SIL OPEN FONT LICENSE Version 1.1');
  expect(notices).toContain('Mozilla Public License Version 2.0');
  expect(notices).not.toContain('\n- vitest ');
});
