/** A mesh with quads, UV seams, groups and materials goes through a Cloth and a Collider, and real readers read it back. */
import { describe, expect, test } from 'vitest';
import { type Attribute, type AttributeHeader, allocateAttribute } from '../../core/attributes/table';
import type { ExportObject } from '../../core/export/export-object';
import {
  GARMENT,
  GARMENT_CORNERS,
  GARMENT_COUNTS,
  GARMENT_UVS,
  garmentBake,
  spun,
  spunNormal,
} from '../support/garment';
import {
  hasBlender,
  hasReaders,
  readAlembicWithReference,
  readPlyWithReference,
  readUsdWithReference,
  runBlender,
} from '../support/python';
import { near, times, zUp } from './expected';

const ODD_MATERIAL = GARMENT.faces[1].material;
const MOVED = GARMENT.positions.flatMap((rest) => spun(rest, 1).position);
/** Without the last face, which has no area. */
const MOVED_NORMALS = GARMENT.faces
  .slice(0, -1)
  .map(({ vertices, normal }) => vertices.flatMap(() => spunNormal(normal, 1)));
const backwards = (values: number[], width: number) =>
  values.map((_, at) => values[values.length - width * (Math.floor(at / width) + 1) + (at % width)]);

/** One quad with a column of every kind that the garment lacks, all filled with 1, 2, 3 and so on. */
function sampler(): ExportObject {
  const column = (name: string, storage: string, width: number, role: string, domain = 'point'): Attribute => {
    const attribute = allocateAttribute(
      { name, storage, width, role, domain } as AttributeHeader,
      domain === 'face' ? 1 : 4,
    );
    return { ...attribute, values: attribute.values.map((_, at) => at + 1) };
  };
  const attributes = [
    column('st', 'float32', 2, 'uv', 'corner'),
    column('rest', 'float32', 3, 'position'),
    column('spin "rate"', 'float32', 4, 'scalar'),
    column('cell', 'uint8', 2, 'category', 'face'),
  ];
  const positions = Float32Array.of(0, 0, 0, 0, 0, 1, 1, 0, 1, 1, 0, 0);
  const polygons = { counts: Uint32Array.of(4), vertices: Uint32Array.of(0, 1, 2, 3) };
  return { name: 'quad', kind: 'mesh', geometryAt: () => ({ positions, velocities: positions, polygons, attributes }) };
}
const upTo = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

async function written(file: string, params = {}) {
  const bake = await garmentBake();
  const job = await bake.job(file, { colliders: true, ...params });
  return (await bake.run({ jobs: [{ ...job, objects: [...job.objects, sampler()] }] })).files;
}

describe.skipIf(!hasReaders)('the reference libraries', () => {
  test('Alembic reads polygons, indexed UVs and face sets, which are written once', async () => {
    const [cloth, collider, quad] = readAlembicWithReference((await written('a.abc', { preset: 'maya' }))[0]).meshes;
    for (const mesh of [cloth, collider]) {
      expect(mesh.samples[1]).toMatchObject({
        faceCounts: GARMENT_COUNTS,
        indices: GARMENT.faces.flatMap(({ vertices }) => backwards(vertices, 1)),
      });
      // Of the 20 corners, three repeat the UV of another at their vertex.
      expect(mesh.uvs).toEqual({
        values: GARMENT.faces.flatMap(({ uvs }) => backwards(uvs, 2)),
        distinct: 17,
        scope: 'kFacevaryingScope',
        isConstant: true,
      });
      expect(mesh.faceSets).toEqual({
        silk: [0, 2],
        [ODD_MATERIAL]: [1],
        trim: [3, 4],
        'left side': [0],
        left_side: [1],
        silk_2: [2, 3, 4],
      });
    }
    expect([cloth.topology, collider.topology]).toEqual(['kHomogenousTopology', 'kConstantTopology']);
    expect(cloth.samples[1].positions).toEqual(near(times(MOVED, 100), 3));
    expect(cloth.samples[1].normals.slice(0, -9)).toEqual(near(MOVED_NORMALS.flat()));
    expect(quad.samples[0].attributes).toEqual({
      st: backwards(upTo(8), 2),
      rest: times(upTo(12), 100),
      'spin "rate"': upTo(16),
      cell: [1, 2],
    });
  });

  test('by default Alembic has face sets only for materials, and every name as a string on each face', async () => {
    const [cloth] = readAlembicWithReference((await written('a.abc'))[0]).meshes;
    expect(cloth.faceSets).toEqual({ silk: [0, 2], [ODD_MATERIAL]: [1], trim: [3, 4] });
    expect(cloth.samples[1].attributes).toEqual({
      group: GARMENT.faces.map(({ group }) => group),
      materialName: GARMENT.faces.map(({ material }) => material),
    });
  });

  test.each(['a.usdc', 'a.usda'])('USD reads polygons, UVs, subsets and bound materials in %s', async (file) => {
    const stage = readUsdWithReference((await written(file, { preset: 'blender' }))[0]);
    expect(stage.complaints).toEqual([]);
    const [cloth, collider, quad] = stage.prims;
    for (const mesh of [cloth, collider]) {
      expect(mesh.samples[1]).toMatchObject({ faceVertexCounts: GARMENT_COUNTS, faceVertexIndices: GARMENT_CORNERS });
      expect(mesh.uvSets).toEqual({ st: GARMENT_UVS });
      expect(mesh.declared['primvars:st']).toEqual({
        type: 'texCoord2f[]',
        interpolation: 'faceVarying',
        animated: false,
      });
      expect(mesh.subsets).toEqual([
        ['left_side', 'left side', 'group', [0], null],
        ['left_side_2', 'left/side', 'group', [1], null],
        ['silk', 'silk', 'group', [2, 3, 4], null],
        ['silk_2', 'silk', 'materialBind', [0, 2], '/silt/materials/silk'],
        ['_2___x', ODD_MATERIAL, 'materialBind', [1], '/silt/materials/_2___x'],
        ['trim', 'trim', 'materialBind', [3, 4], '/silt/materials/trim'],
      ]);
    }
    expect(cloth.samples[1].points).toEqual(near(zUp(MOVED)));
    expect(cloth.samples[1].normals.slice(0, -9)).toEqual(near(zUp(MOVED_NORMALS.flat())));
    expect(quad.uvSets).toEqual({ st_2: upTo(8) });
    expect(quad.samples[0]).toMatchObject({
      'primvars:rest': zUp(upTo(12)),
      'primvars:spin__rate_': upTo(16),
      'primvars:cell': [1, 2],
    });
  });

  test('plyfile reads polygons, with their UVs, groups and materials', async () => {
    const files = await written('a.#.ply');
    const [cloth, quad] = ['a.2.ply', 'a_quad.2.ply'].map((name) =>
      readPlyWithReference(files.find((file) => file.endsWith(name))),
    );
    expect(cloth.faces).toEqual(GARMENT.faces.map(({ vertices }) => vertices));
    expect(cloth.faceColumns).toEqual({
      texcoord: GARMENT.faces.map(({ uvs }) => uvs),
      group: [0, 1, 2, 2, 2],
      materialName: [0, 1, 0, 2, 2],
    });
    expect(cloth.comments).toEqual(expect.arrayContaining(['group 1 is left/side', 'materialName 2 is trim']));
    expect(quad.faceColumns).toEqual({ st: [upTo(8)], cell_x: [1], cell_y: [2] });
    expect(quad.columns).toMatchObject({ rest_z: [3, 6, 9, 12], spin__rate__w: [4, 8, 12, 16] });
  });
});

test.skipIf(!hasBlender)('Blender shows the polygons, UVs and materials of Alembic and USD', async () => {
  const paths = [
    ...(await written('a.abc')),
    ...(await written('a.abc', { preset: 'blender' })),
    ...(await written('a.usd', { preset: 'blender' })),
  ];
  const imports = runBlender(
    'read_in_blender.py',
    JSON.stringify(paths.map((path) => ({ path, fps: 24, frames: [2] }))),
  );
  for (const [index, odd] of [ODD_MATERIAL, ODD_MATERIAL, '_2___x'].entries()) {
    const { cloth, quad } = imports[index].frames[0];
    expect(cloth).toMatchObject({
      corners: GARMENT_CORNERS,
      faceCounts: GARMENT_COUNTS,
      materials: ['silk', odd, 'silk', 'trim', 'trim'],
      attributes: { position: near(zUp(MOVED)) },
    });
    expect(Object.values(cloth.uvSets)).toEqual([GARMENT_UVS]);
    expect(cloth.normals.slice(0, -9)).toEqual(near(zUp(MOVED_NORMALS.flat()), 2));
    expect(Object.values(quad.uvSets)).toEqual([upTo(8)]);
  }
});
