import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import type { Scene } from '../../core/scene/document';
import { renameNode } from '../../core/scene/edits';
import { serializeScene } from '../../core/scene/file';
import { MAX_CHAIN, MAX_JSON_DEPTH, MAX_MESH_COPIES, MAX_SCENE_MIB } from '../../main/disk/scene-limits';
import { readScene, writeScene } from '../../main/disk/scenes';
import { shareOf, shareProblem, trustShare } from '../../main/disk/shares';
import { temporaryFolder } from '../support/folders';
import { SceneBuilder, simulationFor } from '../support/scenes';
import { smallScene } from '../support/small-scene';

const isPosix = process.platform !== 'win32';

afterEach(() => vi.unstubAllEnvs());

function saved(content: Scene | string) {
  const path = join(temporaryFolder(), 'a.silt');
  writeFileSync(path, typeof content === 'string' ? content : serializeScene(content));
  return path;
}

describe('limits', () => {
  test('a file that is too large is refused unread, and a scene that would be is not saved over a good one', async () => {
    const path = saved(smallScene(''));
    const before = readFileSync(path, 'utf8');
    const swollen = renameNode(smallScene(''), 'gravity', 'n'.repeat(MAX_SCENE_MIB * 2 ** 19));
    await expect(writeScene(path, swollen, temporaryFolder())).rejects.toThrow('larger than a scene can be (32 MiB)');
    expect(readFileSync(path, 'utf8')).toBe(before);
    truncateSync(path, MAX_SCENE_MIB * 2 ** 20 + 1);
    await expect(readScene(path)).rejects.toThrow('larger than a scene can be (32 MiB)');
  });

  test('brackets nest only so deep, but those in a name are text', async () => {
    await expect(readScene(saved('['.repeat(1e6)))).rejects.toThrow(
      `a.silt: The file nests brackets deeper than the limit of ${MAX_JSON_DEPTH}.`,
    );
    const scene = renameNode(smallScene(''), 'gravity', `\\"${'[{'.repeat(MAX_JSON_DEPTH)}\\`);
    expect(await readScene(saved(scene))).toEqual(scene);
  });

  test('the longest chain allowed evaluates, with every link keyed, and a longer one is refused', async () => {
    const chain = (length: number) => {
      const build = new SceneBuilder({ spacing: 0.05 });
      let mesh = build.node('box', { size: [0.1, 0.1, 0.1] });
      for (let link = 5; link < length; link++)
        mesh = build.animate(mesh, 'translate', { 1: [0, 0, 0], 9: [0.001, 0, 0] });
      build.body(mesh);
      return saved(build.scene);
    };
    expect((await simulationFor(await readScene(chain(MAX_CHAIN)))).plan.world.particles.ids.length).toBeGreaterThan(0);
    await expect(readScene(chain(MAX_CHAIN + 1))).rejects.toThrow(
      `Node "solver" ends a chain longer than the limit of ${MAX_CHAIN} nodes.`,
    );
  });

  test('merges that double a mesh again and again are refused before any is made', async () => {
    const build = new SceneBuilder();
    let mesh = build.node('box');
    for (let doubling = 0; doubling < 40; doubling++)
      mesh = build.node('merge', {}, mesh, build.node('transform', {}, mesh));
    await expect(readScene(saved(build.scene))).rejects.toThrow(
      `Node "merge13" merges 8192 meshes, more than the limit of ${MAX_MESH_COPIES}.`,
    );
  });
});

describe("a scene's mesh path", () => {
  const opening = async (mesh: string) => simulationFor(await readScene(saved(smallScene(mesh))));

  test.skipIf(!isPosix)('that is a pipe or a device is refused, not read for ever', async () => {
    const [pipe, device] = ['pipe.obj', 'device.obj'].map((name) => join(temporaryFolder(), name));
    execFileSync('mkfifo', [pipe]);
    symlinkSync('/dev/zero', device);
    for (const path of [pipe, device]) {
      await expect(opening(path)).rejects.toThrow(`Cannot read ${path}: it is not an ordinary file.`);
    }
    await expect(readScene(pipe)).rejects.toThrow('it is not an ordinary file');
  });

  test.each([
    ['\\\\Server\\Share\\a.obj', '\\\\server\\share'],
    ['//server/share/deep/a.obj', '\\\\server\\share'],
    ['\\\\server@SSL\\DavWWWRoot\\a.obj', '\\\\server@ssl\\davwwwroot'],
    ['\\\\?\\UNC\\server\\share\\a.obj', '\\\\server\\share'],
    ['\\\\.\\pipe\\a.obj', '\\\\.\\pipe'],
    ['\\\\?\\GLOBALROOT\\Device\\a.obj', '\\\\?\\globalroot'],
    ['\\\\?\\C:\\a.obj', undefined],
    ['C:\\meshes\\a.obj', undefined],
  ])('%s on Windows is on the share %s', (path, share) => {
    expect(shareOf(path, 'win32')).toBe(share);
  });

  test('on a share is off limits until the user lists it or goes there', () => {
    const on = (server: string) => (isPosix ? `/tmp/../net/${server}/a/b.obj` : `\\\\${server}\\a\\b.obj`);
    const refusals = () =>
      ['one.invalid', 'two.invalid', 'three.invalid'].map((server) => Boolean(shareProblem(on(server))));
    expect(refusals()).toEqual([true, true, true]);
    trustShare(on('one.invalid'));
    vi.stubEnv('SILT_SHARES', `other; ${on('two.invalid')}`);
    expect(refusals()).toEqual([false, false, true]);
  });
});
