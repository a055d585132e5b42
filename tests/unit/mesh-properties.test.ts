import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SiltError } from '../../core/errors';
import { openMesh } from '../../core/formats/mesh';
import type { TriangleMesh } from '../../core/geometry/mesh';
import { animatedGltf, prismAlembic } from '../support/animated-files';
import { riggedFbx } from '../support/fbx-files';
import { prismBinaryPly, prismBinaryStl, prismGlb, prismObj, prismTextPly, prismTextStl } from '../support/mesh-files';
import { colorsOf, noSiblings } from '../support/meshes';
import { hasShared, sharedPath } from '../support/shared';

const SEED = 5;
const RUNS = 400;

const skinnedGltf = () =>
  animatedGltf({ a: { node: 1, path: 'rotation', values: [0, 0, 0, 1, 0, 0, 1, 0] } }, { skinned: true });
const shared = (path: string) => () => readFileSync(sharedPath('data', path));

const OURS: [string, () => string | Buffer | Promise<Buffer>][] = [
  ['prism.obj', () => prismObj.replace(/^v .*/gm, '$& 1 0.5 0')],
  ['text.stl', () => prismTextStl],
  ['binary.stl', () => prismBinaryStl],
  ['text.ply', () => prismTextPly],
  ['binary.ply', () => prismBinaryPly('big')],
  ['skinned.gltf', skinnedGltf],
  ['prism.glb', prismGlb],
  ['text.fbx', () => riggedFbx().text()],
  ['narrow.fbx', () => riggedFbx().binary(7400)],
  ['wide.fbx', () => riggedFbx().binary(7500)],
  ['prism.abc', () => prismAlembic({ copies: 1 })],
];
const PUBLIC: typeof OURS = [
  ['colours.ply', shared('meshes/test_pos_color.ply')],
  ['sausage.fbx', shared('meshes/maya_game_sausage_7500_binary_combined.fbx')],
  ['quads.abc', shared('alembic/quads_deforming.abc')],
  ['cases.abc', shared('alembic/reader_cases.abc')],
];

/** The mesh at rest and in each clip. A refusal must be one sentence that names the file, and gives no mesh. */
async function meshesOf(name: string, bytes: Buffer): Promise<TriangleMesh[] | undefined> {
  try {
    const file = await openMesh(name, bytes, noSiblings);
    return [file.meshAt(undefined, 0), ...file.model.clips.map((clip) => file.meshAt(clip, 0.4 * clip.duration))];
  } catch (error) {
    expect(error).toBeInstanceOf(SiltError);
    expect(error.message).toMatch(new RegExp(`^Cannot read ${name}: .+\\.$`));
    // Outside the glTF library, every cause is one that the reader looked for.
    if (!/\.gl/.test(name)) expect(error.cause).toBeInstanceOf(SiltError);
    return undefined;
  }
}

/** Changes that take away, repeat or overwrite bytes, with the values that upset counts and offsets. */
function damageTo(bytes: Buffer): fc.Arbitrary<Buffer> {
  const words = ['-1', '0', '1e99', '4294967295', 'nan', '{', '}', '"', '\n', ',', ':', '*'].map((word) =>
    Buffer.from(word),
  );
  const numbers = [0, 1, -1, 2 ** 31 - 1, -(2 ** 31), 0x7fc00000].map((value) =>
    Buffer.from(Int32Array.of(value).buffer),
  );
  const patch = fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 2 }), fc.constantFrom(...words, ...numbers));
  const place = fc.noBias(fc.nat(bytes.length - 1));
  const edit = fc.tuple(place, patch, fc.option(fc.nat(12), { freq: 2 }));
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (file, [at, added, removed]) =>
          Buffer.concat([file.subarray(0, at), added, file.subarray(at + (removed ?? added.length))]),
        bytes,
      ),
    );
}

function checkParser(name: string, content: (typeof OURS)[number][1]) {
  test('when cut short, is refused or whole', async () => {
    const bytes = Buffer.from(await content());
    const whole = await meshesOf(name, bytes);
    expect(whole).toBeDefined();
    const property = fc.asyncProperty(fc.nat(bytes.length - 3), async (length) => {
      const meshes = await meshesOf(name, bytes.subarray(0, length));
      // OBJ declares no counts, so what is left may be the first of its faces.
      if (meshes && name.endsWith('.obj'))
        expect(meshes[0].indices.length).toBeLessThanOrEqual(whole[0].indices.length);
      else if (meshes) expect(meshes).toEqual(whole);
    });
    await fc.assert(property, { seed: SEED, numRuns: RUNS });
  });

  test('when damaged, is refused or well formed, and fetches nothing', async () => {
    const fetch = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('No network.'));
    onTestFinished(() => fetch.mockRestore());
    let refused = 0;
    const property = fc.asyncProperty(damageTo(Buffer.from(await content())), async (bytes) => {
      const meshes = await meshesOf(name, bytes);
      if (!meshes) refused++;
      for (const mesh of meshes ?? []) {
        const { positions, indices } = mesh;
        const colors = colorsOf(mesh) ?? indices;
        expect(positions.every(Number.isFinite)).toBe(true);
        expect(Math.max(...indices)).toBeLessThan(positions.length / 3);
        expect([indices.length % 3, colors.length]).toEqual([0, indices.length]);
      }
    });
    await fc.assert(property, { seed: SEED, numRuns: RUNS });
    expect([refused > 0, refused < RUNS]).toEqual([true, true]);
    expect(fetch).not.toHaveBeenCalled();
  });
}

describe.each(OURS)(`%s (seed ${SEED})`, checkParser);
describe.skipIf(!hasShared).each(PUBLIC)(`the public %s (seed ${SEED})`, checkParser);
