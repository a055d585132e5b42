import { mkdirSync, readFileSync, renameSync, statSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SiltError } from '../../core/errors';
import { OutputSet } from '../../core/export/output-set';
import { MAX_FILE_BYTES } from '../../core/formats/mesh/limits';
import { createHostClient } from '../../core/host/client';
import { DECLINED_HEADER } from '../../core/host/routes';
import { findNode } from '../../core/scene/document';
import { createEditorHandler } from '../../main/host/handler';
import { contentsOf, temporaryFolder } from '../support/folders';
import { projectRoot } from '../support/shared';
import { CUBE_OBJ, smallScene } from '../support/small-scene';

vi.mock('node:fs/promises', { spy: true });

const bytesOf = (text: string) => new TextEncoder().encode(text);

/** The real client talking to the real handler, with no transport between them. */
function connect(appFolder = projectRoot) {
  const folder = temporaryFolder();
  const cacheFolder = temporaryFolder();
  const handler = createEditorHandler({ appFolder, cacheFolder });
  const send = (address: string, init?: RequestInit) => handler.handle(new Request(`silt://editor${address}`, init));
  return { folder, cacheFolder, handler, send, host: createHostClient(send), at: (name: string) => join(folder, name) };
}

describe('scenes', () => {
  test('every sample that the host lists opens', async () => {
    const { host } = connect();
    const { samples, scenePath } = await host.startup();
    expect(scenePath).toBeNull();
    expect(samples.length).toBeGreaterThan(1);
    for (const { path } of samples) expect(findNode(await host.openScene(path), 'solver').type).toBe('solver');
  });

  test('asset paths are relative on disk and absolute in memory', async () => {
    const { host, at } = connect();
    const scene = smallScene(at('meshes/cube.obj'));
    await host.saveScene(at('shots/a.silt'), scene);
    expect(readFileSync(at('shots/a.silt'), 'utf8')).toContain('"path": "../meshes/cube.obj"');
    expect(await host.openScene(at('shots/a.silt'))).toEqual(scene);
  });

  test('saving copies a dropped mesh beside the scene once, and spares another file of that name', async () => {
    const { host, folder, at } = connect();
    writeFileSync(at('cube.obj'), 'mine');
    const scene = smallScene(await host.importAsset('cube.obj', bytesOf(CUBE_OBJ)));
    await host.saveScene(at('a.silt'), scene);
    await host.saveScene(at('a.silt'), scene);
    expect(contentsOf(folder)).toEqual(['a.silt', 'cube-2.obj', 'cube.obj']);
    expect(readFileSync(at('cube.obj'), 'utf8')).toBe('mine');
    expect(readFileSync(at('cube-2.obj'), 'utf8')).toBe(CUBE_OBJ);
    expect(findNode(await host.openScene(at('a.silt')), 'mesh').params.path).toBe(at('cube-2.obj'));
  });

  test('a failure arrives as a SiltError naming the path and the cause', async () => {
    const { host, at } = connect();
    await expect(host.openScene(at('gone.silt'))).rejects.toEqual(
      new SiltError(`Cannot read ${at('gone.silt')}: it does not exist.`),
    );
  });
});

describe('outputs', () => {
  test('a file appears only on commit, replacing the old one and keeping its permissions', async () => {
    const { host, folder, at } = connect();
    writeFileSync(at('a.abc'), 'old', { mode: 0o640 });
    const { mode } = statSync(at('a.abc'));
    const file = await host.outputs.create(at('a.abc'));
    await file.write(bytesOf('..cd'), 0);
    await file.write(bytesOf('ab'), 0);
    await file.prepare();
    expect(readFileSync(at('a.abc'), 'utf8')).toBe('old');
    await file.commit();
    expect(readFileSync(at('a.abc'), 'utf8')).toBe('abcd');
    expect(statSync(at('a.abc')).mode).toBe(mode);
    expect(contentsOf(folder)).toEqual(['a.abc']);
  });

  test('discarding, or closing the editor, removes the file and the folders made for it', async () => {
    const { host, handler, folder, at } = connect();
    await (await host.outputs.create(at('new/deep/a.abc'))).discard();
    await (await host.outputs.create(at('other/a.ply'))).write(bytesOf('half'), 0);
    await handler.close();
    expect(contentsOf(folder)).toEqual([]);
  });

  test('a path that cannot be written is refused at once', async () => {
    const { host, folder, at } = connect();
    mkdirSync(at('folder.abc'));
    await expect(host.outputs.create(at('folder.abc'))).rejects.toThrow('it is a folder');
    await expect(host.outputs.create(at(`new/${'n'.repeat(300)}.abc`))).rejects.toThrow('Cannot write');
    expect(contentsOf(folder)).toEqual(['folder.abc']);
  });
});

describe('a sequence', () => {
  /** Three new frames, of which the last two have old ones. `interrupt` runs just before the last is renamed. */
  async function aboutToReplace(interrupt: (editor: ReturnType<typeof connect>) => void) {
    const editor = connect();
    const { host, folder, at } = editor;
    const files = new OutputSet(host.outputs);
    for (const frame of [2, 3]) writeFileSync(at(`a.${frame}.png`), 'old');
    for (const frame of [1, 2, 3]) await (await files.create(at(`a.${frame}.png`))).write(bytesOf('new'), 0);
    let isInterrupted = false;
    vi.mocked(rename).mockImplementation(async (from, to) => {
      if (!isInterrupted && String(to).endsWith('a.3.png')) {
        isInterrupted = true;
        interrupt(editor);
      }
      renameSync(from, to);
    });
    onTestFinished(() => void vi.mocked(rename).mockReset());
    const contents = () => contentsOf(folder).map((name) => `${name} ${readFileSync(at(name), 'utf8')}`);
    return { files, contents };
  }

  test('is left as it was if its last file cannot be replaced', async () => {
    const { files, contents } = await aboutToReplace(() => {
      throw Object.assign(new Error(), { code: 'EACCES' });
    });
    await expect(files.commit()).rejects.toThrow(/^Cannot write .*a\.3\.png/);
    await files.discard();
    expect(contents()).toEqual(['a.2.png old', 'a.3.png old']);
  });

  test('is replaced whole before the editor closes', async () => {
    let atClosing: Promise<string[]>;
    const { files, contents } = await aboutToReplace(({ handler }) => {
      atClosing = handler.close().then(() => contents());
    });
    await files.commit();
    expect(await atClosing).toEqual(['a.1.png new', 'a.2.png new', 'a.3.png new']);
  });
});

describe('browsing', () => {
  test('a listing has folders first, then the files that Silt knows', async () => {
    const { host, folder, at } = connect();
    for (const name of ['b10.OBJ', 'b9.silt', 'notes.txt', '.hidden.obj']) writeFileSync(at(name), '');
    mkdirSync(at('z'));
    expect((await host.listFolder(folder)).entries.map(({ name }) => name)).toEqual(['z', 'b9.silt', 'b10.OBJ']);
  });

  test('locate tells inside from outside, through links too', async () => {
    const { host, folder, cacheFolder, at } = connect();
    symlinkSync(cacheFolder, at('link'), 'junction');
    expect(await host.locate(folder, '..a/b.abc')).toEqual({
      path: at('..a/b.abc'),
      relative: '..a/b.abc',
      kind: 'missing',
    });
    expect(await host.locate(folder, '~')).toMatchObject({ path: homedir(), relative: null });
    expect((await host.locate(folder, '../b.abc')).relative).toBeNull();
    expect((await host.locate(folder, 'link/new/b.abc')).relative).toBeNull();
  });

  test('a stamp changes with its file', async () => {
    const { host, at } = connect();
    expect(await host.assets.stamp(at('a.obj'))).toBeNull();
    writeFileSync(at('a.obj'), 'one');
    const before = await host.assets.stamp(at('a.obj'));
    writeFileSync(at('a.obj'), 'three');
    expect([null, before]).not.toContain(await host.assets.stamp(at('a.obj')));
    expect(await host.assets.read(at('a.obj'))).toEqual(bytesOf('three'));
  });
});

test('cache entries are written, listed, read and removed', async () => {
  const { cache } = connect().host;
  expect(await cache.list('ab')).toEqual([]);
  await cache.write('ab', '1.frame', bytesOf('x'));
  expect([await cache.list('ab'), await cache.list('cd')]).toEqual([['1.frame'], []]);
  expect(await cache.read('ab', '1.frame')).toEqual(bytesOf('x'));
  await cache.remove('ab', '1.frame');
  expect(await cache.read('ab', '1.frame')).toBeNull();
});

test('a part of a cache entry is read, as far as the entry goes', async () => {
  const { cache } = connect().host;
  expect(await cache.readPart('ab', '1.frame', 0, 2)).toBeNull();
  await cache.write('ab', '1.frame', bytesOf('abcdef'));
  expect(await cache.readPart('ab', '1.frame', 1, 2)).toEqual(bytesOf('bc'));
  expect(await cache.readPart('ab', '1.frame', 4, 2 ** 40)).toEqual(bytesOf('ef'));
  expect(await cache.readPart('ab', '1.frame', 9, 2)).toEqual(bytesOf(''));
});

test('an answer that breaks off is an error, not a short entry', async () => {
  const { cache } = createHostClient(async () => new Response('abc', { headers: { 'content-length': '9' } }));
  await expect(cache.read('ab', '1.frame')).rejects.toThrow('The editor has lost touch with Silt');
});

describe('guards', () => {
  test('a mesh over the limit is refused by the host, so the page never holds it', async () => {
    const { host, at } = connect();
    writeFileSync(at('huge.obj'), '');
    truncateSync(at('huge.obj'), MAX_FILE_BYTES + 1);
    await expect(host.assets.read(at('huge.obj'))).rejects.toEqual(
      new SiltError('Cannot read huge.obj: it is larger than the limit of 500 MB.'),
    );
  });

  test('the page reads only meshes and scenes, and writes only scenes and exports', async () => {
    const { host, folder, at } = connect();
    writeFileSync(at('notes.txt'), 'private');
    await expect(host.assets.read(at('notes.txt'))).rejects.toThrow('is not a mesh');
    await expect(host.openScene(at('notes.txt'))).rejects.toThrow('is not a scene');
    await expect(host.saveScene(at('notes.txt'), smallScene(''))).rejects.toThrow('is not a scene');
    await expect(host.outputs.create(at('run.sh'))).rejects.toThrow('is not an export');
    await expect(host.importAsset('run.sh', bytesOf(''))).rejects.toThrow('is not a mesh');
    await expect(host.outputs.create('relative.abc')).rejects.toThrow('not an absolute path');
    expect(await host.assets.stamp(at('notes.txt'))).toBeNull();
    expect(contentsOf(folder)).toEqual(['notes.txt']);
  });

  test('names cannot climb out of the cache', async () => {
    const { host, cacheFolder } = connect();
    for (const [key, name] of [
      ['..', 'a'],
      ['ab', '..'],
      ['ab', '../a'],
      ['ab', 'a\\b'],
      ['', 'a'],
    ]) {
      await expect(host.cache.write(key, name, bytesOf('x'))).rejects.toThrow(/is not (a cache key|the name)/);
    }
    expect(contentsOf(cacheFolder)).toEqual([]);
    expect(await host.importAsset('../../../a.obj', bytesOf('x'))).toContain(join(cacheFolder, 'imports'));
  });

  test('malformed calls are refused', async () => {
    const { send } = connect();
    const post = async (address: string) => (await send(address, { method: 'POST' })).status;
    expect((await send('/host/startup?args={}')).status).toBe(405);
    expect(await post('/host/constructor?args={}')).toBe(404);
    expect(await post('/host/openScene?args={')).toBe(400);
    expect(await post('/host/openScene?args={"path":1}')).toBe(400);
  });

  test('a sound call that cannot be carried out is answered, with no error status', async () => {
    const { send, at } = connect();
    const address = `/host/saveScene?args=${JSON.stringify({ path: at('a.silt') })}`;
    const response = await send(address, { method: 'POST', body: 'not a scene' });
    expect([response.status, response.headers.has(DECLINED_HEADER)]).toEqual([200, true]);
    expect(await response.text()).toContain('not valid JSON');
  });

  test('static files come only from the built editor, under the content policy', async () => {
    const app = temporaryFolder();
    mkdirSync(join(app, 'out/renderer'), { recursive: true });
    writeFileSync(join(app, 'out/renderer/index.html'), 'editor');
    writeFileSync(join(app, 'out/private.js'), 'private');
    const { send } = connect(app);
    const page = await send('/');
    expect(await page.text()).toBe('editor');
    expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self'/);
    for (const path of [
      '/../private.js',
      '/..%2fprivate.js',
      '/%2e%2e/private.js',
      '/..%5cprivate.js',
      '/..\\private.js',
    ]) {
      expect((await send(path)).status, path).toBe(404);
    }
  });
});
