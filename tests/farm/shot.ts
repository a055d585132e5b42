/** A small shot whose every name would do harm if a shell, Slurm or a template took it for anything but text. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import type { Scene } from '../../core/scene/document';
import { addNode, connect, renameNode, setParams } from '../../core/scene/edits';
import { serializeScene } from '../../core/scene/file';
import { createWorkspace } from '../cli/workspace';
import { runSilt } from '../support/cli';
import { contentsOf } from '../support/folders';
import { projectRoot } from '../support/shared';
import { smallScene } from '../support/small-scene';

export const hasAdapter = (await runSilt(['doctor'])).status === 0;

export const AWKWARD = `it's "a" $(touch ran) \`touch ran\`; %j {{Param.Folder}} песок`;
export const GRAVITY = `${AWKWARD}\n#SBATCH --hold`;
export const PULLS = [-3, -9];

/** Two variants of a fall. Each writes a surface as a sequence, and the particles as one file. */
function shotScene(): Scene {
  let scene = renameNode(smallScene('cube.obj', 'all.abc'), 'gravity', GRAVITY);
  scene = setParams(scene, 'solver', { spacing: 0.05, timeStep: 0.02 });
  const sweep = { node: GRAVITY, parameter: 'acceleration', component: 'y', mode: 'list', values: PULLS.join() };
  const nodes: [string, string, Record<string, unknown>][] = [
    ['skin', 'surface', {}],
    [AWKWARD, 'export', { path: "$HOME's/skin.##.ply" }],
    ['wedge', 'wedge', sweep],
  ];
  for (const [name, type, params] of nodes) scene = addNode(scene, { name, type, position: [0, 0], params });
  scene = connect(scene, { from: 'solver', to: 'skin', input: 'simulation' });
  return connect(scene, { from: 'skin', to: AWKWARD, input: 'surfaces' });
}

export function createShot() {
  const workspace = createWorkspace();
  writeFileSync(workspace.at('scene.silt'), serializeScene(shotScene()));
  return workspace;
}

/** The bytes of what each variant has written, by path. */
export function outputsIn(folder: string): Record<string, string> {
  const names = contentsOf(folder).filter((name) => /^v\d+\/.*\.(abc|ply)$/.test(name));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'base64')]));
}

/** Compares a job's outputs with those of an uninterrupted `silt wedge` with a cache of its own. */
export async function expectSameAsWedge(folder: string, flags: string[], fileCount: number): Promise<void> {
  const expected = outputsIn((await createShot().json(['wedge', 'scene.silt', ...flags])).folder);
  expect(Object.keys(expected)).toHaveLength(fileCount);
  expect(outputsIn(folder)).toEqual(expected);
}

export function expectNothingRan(folder: string): void {
  expect(contentsOf(folder).filter((name) => basename(name) === 'ran')).toEqual([]);
}

/** The JSON that each run of a task printed into a log. */
export function reportsIn(log: string): Record<string, unknown>[] {
  return (log.match(/\{"ok":.*\}/g) ?? []).map((line) => JSON.parse(line));
}

/** A `silt` command at an awkward path. `prelude` is shell code that it runs first. */
export function writeLauncher(folder: string, prelude = ''): string {
  const path = join(folder, AWKWARD, 'silt');
  mkdirSync(join(folder, AWKWARD));
  writeFileSync(path, `#!/bin/sh\n${prelude}\nexec "$TEST_NODE" "$TEST_SILT" "$@"\n`, { mode: 0o755 });
  return path;
}

export const LAUNCHER_ENV = { TEST_NODE: process.execPath, TEST_SILT: join(projectRoot, 'out/main/cli.js') };
