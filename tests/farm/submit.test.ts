import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { createWorkspace, expectRefusal, fault, NO_ADAPTER, type Workspace } from '../cli/workspace';
import { contentsOf } from '../support/folders';
import { prismBuffer, prismGltf } from '../support/mesh-files';

const SUBMIT = ['submit', 'scene.silt', '--dir', 'job'];

function writeGltf({ at }: Workspace, path: string, uri: string): void {
  const buffer = join(dirname(path), decodeURIComponent(uri));
  for (const file of [path, buffer]) mkdirSync(dirname(at(file)), { recursive: true });
  writeFileSync(at(path), prismGltf({ buffers: [{ uri, byteLength: prismBuffer.length }] }));
  writeFileSync(at(buffer), prismBuffer);
}

test('a job holds every mesh and glTF buffer of every variant, and needs nothing outside', async () => {
  const workspace = createWorkspace('../../shared.abc');
  const { json, at } = workspace;
  writeGltf(workspace, 'lib/a/prism.gltf', '../data/the%20prism.bin');
  writeGltf(workspace, 'lib/b/prism.gltf', '../b/prism.bin');
  const scene = JSON.parse(readFileSync(at('scene.silt'), 'utf8'));
  scene.nodes.push({ name: 'spare', type: 'meshFile', params: { path: 'gone.obj' } });
  writeFileSync(at('scene.silt'), JSON.stringify(scene));
  const flags = ['--frames', '1', '--set', 'mesh.scale=0.2', '--list', 'mesh.path=lib/a/prism.gltf,lib/b/prism.gltf'];
  const { particles } = (await json(['wedge', 'scene.silt', ...flags])).variants[0];
  const { assets, variants, warnings } = await json([...SUBMIT, ...flags], NO_ADAPTER);
  const copies = ['0/a/prism.gltf', '0/data/the prism.bin', '1/b/prism.gltf', '1/b/prism.bin'];
  expect(assets).toEqual(copies.map((name) => at(`job/assets/${name}`)));
  expect(warnings).toContainEqual(expect.stringMatching(/does not need is left out.*gone\.obj/));

  rmSync(at('lib'), { recursive: true });
  for (const { index, outputs } of variants) {
    const task = await json(['task', 'job', '--variant', `${index}`, '--part', '0']);
    expect(task).toMatchObject({ particles, files: [at(`job/v00${index}/shared.abc`)] });
    expect(outputs).toEqual(task.files);
  }
});

test('variants share a cache only if they share a simulation', async () => {
  const sweeps = ['--list', 'material.density=900,1800', '--list', 'export.age=on,off'];
  const { variants } = await createWorkspace('a.abc').json([...SUBMIT, ...sweeps]);
  const caches: string[] = variants.map(({ cache }: { cache: string }) => cache);
  expect(caches.map((cache) => caches.indexOf(cache))).toEqual([0, 0, 2, 2]);
});

test.each<[string[], number, RegExp]>([
  [['--list', 'mesh.path=cube.obj,gone.obj'], 1, /^v001 \(path gone\.obj\): Node "mesh".*does not exist/],
  [['--dir', '.'], 1, /is not an empty folder/],
  [['--set', 'export.path=a.ply'], 1, /^Node "export": a\.ply needs ####/],
  [['--out', 'a.#.ply', '--frames', '1-2002', '--chunk', '2'], 2, /makes 1001 export tasks a variant/],
  [['--to', 'pbs'], 2, /--to must be one of slurm, openjd/],
  [['--sbatch-bake', 'gpu'], 2, /--sbatch-bake must be one option/],
])('silt submit %j is refused', (flags, status, sentence) =>
  expectRefusal(createWorkspace('a.abc'), [...SUBMIT, ...flags], status, sentence),
);

test('a disk that fills leaves no half of a job', async () => {
  const { run, written } = createWorkspace();
  const { status, stderr } = await run(SUBMIT, fault('full:10', 'v000'));
  expect(stderr).toMatch(/scene\.silt: the disk is full/);
  expect([status, written()]).toEqual([1, []]);
});

test('without its scheduler a job is still written, and a task that it lacks is refused', async () => {
  const workspace = createWorkspace();
  const { status, stderr } = await workspace.run([...SUBMIT, '--to', 'slurm'], { PATH: workspace.cache });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/but failed on slurm: sbatch is not on the PATH\.\n$/)]);
  expect(contentsOf(workspace.at('job'))).toContain('submit.sh');
  await expectRefusal(workspace, ['task', 'job', '--variant', '1'], 2, /--variant must be below 1/);
  const manifest = workspace.at('job/manifest.json');
  writeFileSync(manifest, readFileSync(manifest, 'utf8').replace('"cache/', '"../cache/'));
  await expectRefusal(workspace, ['task', 'job', '--variant', '0'], 1, /malformed at variants\.0\.cache/);
});
