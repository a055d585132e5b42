import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { VERSION } from '../../core/version';
import { hasReaders, readPlyWithReference } from '../support/python';
import { CUBE_BOTTOM, CUBE_SIDE } from '../support/small-scene';
import { createWorkspace, NO_ADAPTER } from './workspace';

test.skipIf(!hasReaders)('sample writes the points that it reports, inside the mesh and apart', async () => {
  const { json, at } = createWorkspace();
  const { particles, minDistance, volume } = await json(['sample', 'cube.obj', '--count', '300', '--out', 'a.ply']);
  const { count, columns } = readPlyWithReference(at('a.ply'));
  expect([particles, count]).toEqual([300, 300]);
  expect(volume / CUBE_SIDE ** 3).toBeCloseTo(1, 2);
  const points = columns.x.map((x, index) => [x, columns.y[index] - CUBE_BOTTOM, columns.z[index]]);
  expect(points.flat().filter((value) => value < 0 || value > CUBE_SIDE)).toEqual([]);
  const gaps = points.flatMap((a, index) =>
    points.slice(0, index).map((b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2])),
  );
  expect(gaps.filter((gap) => gap < minDistance * (1 - 1e-5))).toEqual([]);
});

test('sample repeats for one seed and differs for another', async () => {
  const { json, read } = createWorkspace();
  const sample = (out: string, seed: string) =>
    json(['sample', 'cube.obj', '--spacing', '0.04', '--seed', seed, '--out', out]);
  const [{ spacing }] = await Promise.all([sample('a.ply', '7'), sample('b.ply', '7'), sample('c.ply', '8')]);
  expect(spacing).toBe(0.04);
  expect([read('a.ply').equals(read('b.ply')), read('a.ply').equals(read('c.ply'))]).toEqual([true, false]);
});

test('info describes a mesh, a scene and the cache baked from it', async () => {
  const { json, run, at, read } = createWorkspace();
  const { particles, mass } = await json(['bake', 'scene.silt', '--frames', '1', '--out', 'a.abc', '--out', 'a.ply']);
  expect(await json(['info', 'cube.obj'])).toMatchObject({
    kind: 'mesh',
    triangles: 12,
    bounds: { min: [0, CUBE_BOTTOM, 0] },
  });
  expect(await json(['info', 'scene.silt'])).toMatchObject({
    kind: 'scene',
    particles,
    mass,
    frames: 4,
    assets: [at('cube.obj')],
  });
  expect(await json(['info', 'a.abc'])).toMatchObject({ kind: 'alembic', particles, frames: 1, fps: 24 });
  expect((await run(['info', 'cube.obj'])).stdout).toContain('12 triangles');
  const attributes = 'x y z vx vy vz radius id red green blue'.split(' ');
  expect(await json(['info', 'a.ply'])).toMatchObject({ kind: 'points', particles, attributes });
  writeFileSync(at('a.ply'), read('a.ply').subarray(0, -1));
  expect(await run(['info', 'a.ply'])).toMatchObject({ status: 1, stderr: expect.stringContaining('cut short') });
});

test('doctor reports the adapter, and succeeds only if there is one', async () => {
  const { run, cache } = createWorkspace();
  const { status, stdout } = await run(['doctor', '--json']);
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({ version: VERSION, cache });
  expect(status === 0).toBe(report.adapter?.maxParticles > 0);
  expect(JSON.parse((await run(['doctor', '--json'], NO_ADAPTER)).stdout)).toMatchObject({
    ok: false,
    adapter: null,
    cache,
  });
});

test('samples lists scenes that open', async () => {
  const { json } = createWorkspace();
  const { samples } = await json(['samples']);
  expect(await json(['info', samples.find(({ title }) => title === 'Sand column').path])).toMatchObject({ ok: true });
});

test.each(['', 'bake', 'sample', 'samples', 'info', 'doctor'])('silt %s --help explains it', async (command) => {
  const { help } = await createWorkspace().json([command, '--help'].filter(Boolean));
  expect(help).toMatch(new RegExp(`^Usage: silt ${command}[^]*--json`));
});

test('silt help explains a command too', async () => {
  expect((await createWorkspace().json(['help', 'bake'])).help).toMatch(/^Usage: silt bake/);
});

test.skipIf(process.platform !== 'linux')(
  'when Electron fails and no browser starts, the editor is still served',
  async () => {
    const { start, at } = createWorkspace();
    const env = { SILT_ELECTRON: at('no-electron'), SILT_CHROMIUM: at('no-chromium'), PATH: '', DISPLAY: 'unused' };
    const running = start(['scene.silt'], env);
    const url = (await running.firstLine()).replace('The editor is at ', '');
    const welcome = await fetch(url, { redirect: 'manual' });
    const { origin } = new URL(url);
    const headers = { origin, cookie: String(welcome.headers.get('set-cookie')).split(';')[0] };
    const startup = await (await fetch(`${origin}/host/startup?args={}`, { method: 'POST', headers })).json();
    running.child.kill('SIGINT');
    const { status, stderr } = await running.ended;
    expect(startup.scenePath).toBe(at('scene.silt'));
    expect(stderr).toMatch(/^Electron failed .* serving the same editor to a browser/);
    expect(status).toBe(0);
  },
);
