import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { serializeScene } from '../../core/scene/file';
import { runSilt, startSilt } from '../support/cli';
import { contentsOf, temporaryFolder } from '../support/folders';
import { projectRoot } from '../support/shared';
import { CUBE_OBJ, smallScene } from '../support/small-scene';

export const NO_ADAPTER = { SILT_ADAPTER: 'none' };

/** The environment in which `silt` meets one of the faults of inject-fault.mjs. */
export const fault = (spec: string, path = '') => ({
  NODE_OPTIONS: `--import ${pathToFileURL(join(projectRoot, 'tests/cli/inject-fault.mjs'))}`,
  FAULT: spec,
  FAULT_PATH: path,
});

/** A folder holding cube.obj and scene.silt, in which `silt` runs with a cache of its own. */
export function createWorkspace(exportPath?: string) {
  const folder = temporaryFolder();
  const cache = temporaryFolder();
  const at = (name: string) => join(folder, name);
  const options = (env?: NodeJS.ProcessEnv) => ({ cwd: folder, env: { SILT_CACHE: cache, ...env } });
  writeFileSync(at('cube.obj'), CUBE_OBJ);
  writeFileSync(at('scene.silt'), serializeScene(smallScene('cube.obj', exportPath)));
  return {
    folder,
    cache,
    at,
    read: (name: string) => readFileSync(at(name)),
    /** What is there besides the two files that the workspace starts with. */
    written: () => contentsOf(folder).filter((name) => name !== 'cube.obj' && name !== 'scene.silt'),
    start: (args: string[], env?: NodeJS.ProcessEnv) => startSilt(args, options(env)),
    run: (args: string[], env?: NodeJS.ProcessEnv) => runSilt(args, options(env)),
    /** Runs a command that must succeed, and gives its JSON. */
    async json(args: string[], env?: NodeJS.ProcessEnv) {
      const { status, stdout, stderr } = await runSilt([...args, '--json'], options(env));
      expect(status, stderr).toBe(0);
      return JSON.parse(stdout);
    },
  };
}

export type Workspace = ReturnType<typeof createWorkspace>;

/** Expects one sentence on stderr and in the JSON, the given exit status, and no file written. */
export async function expectRefusal(workspace: Workspace, args: string[], status: number, sentence: RegExp) {
  const before = contentsOf(workspace.folder);
  const result = await workspace.run([...args, '--json'], NO_ADAPTER);
  // A slow machine has time to show progress first.
  const said = result.stderr.replace(/^Checking variant .*\n/gm, '');
  expect(said).toMatch(sentence);
  expect(said).toMatch(/^[^\n]+\.\n$/);
  expect(JSON.parse(result.stdout)).toMatchObject({ ok: false, error: said.trim() });
  expect(result.status).toBe(status);
  expect(contentsOf(workspace.folder)).toEqual(before);
}
