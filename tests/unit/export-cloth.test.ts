import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { attributeNamed } from '../../core/attributes/table';
import { openMesh } from '../../core/formats/mesh';
import { polygonsOf, promoteToCorners } from '../../core/geometry/polygons';
import { inThrees, near } from '../interop/expected';
import {
  GARMENT,
  GARMENT_CORNERS,
  GARMENT_COUNTS,
  GARMENT_UVS,
  garmentBake,
  garmentObj,
  garmentScene,
  spun,
  spunNormal,
} from '../support/garment';
import { facesOf, noSiblings } from '../support/meshes';
import { evaluate, SceneBuilder, sampleScene, simulationFor } from '../support/scenes';
import type { ScriptedBake } from '../support/scripted-bake';

/** The cloth on the second frame, and each of its attributes by corner. */
async function exported(bake: ScriptedBake) {
  const [cloth] = (await bake.job('a.abc')).objects;
  const mesh = await cloth.geometryAt((await bake.frames())[1], 0);
  const column = (name: string) => attributeNamed(mesh.attributes, name);
  return { ...mesh, column, byCorner: (name: string) => [...promoteToCorners(mesh, column(name)).values] };
}

/** Bends the cloth into a trough along z, so that every face turns by a different angle. */
const bent = ([x, y, z]: Iterable<number>) => ({ position: [x, y + 0.2 * x * x, z], velocity: [0, 0, 0] });

const normalsAtVertex = (normals: number[], vertex: number) =>
  inThrees(normals).filter((_, corner) => GARMENT_CORNERS[corner] === vertex);

describe('the input mesh', () => {
  test.each([2, 100])(
    'keeps its vertices, faces and attributes when edges of %d spacings are simulated',
    async (edgeLength) => {
      const mesh = await exported(await garmentBake(garmentScene({ edgeLength })));
      // This includes the duplicates, the loose vertex and the one whose face has no area.
      const expected = GARMENT.positions.map((rest) => spun(rest, 1));
      expect([...mesh.positions]).toEqual(near(expected.flatMap(({ position }) => position)));
      expect([...mesh.velocities]).toEqual(near(expected.flatMap(({ velocity }) => velocity)));
      expect([[...mesh.polygons.counts], [...mesh.polygons.vertices]]).toEqual([GARMENT_COUNTS, GARMENT_CORNERS]);
      expect(mesh.byCorner('uv')).toEqual(GARMENT_UVS);
      const { categories, values } = mesh.column('group');
      expect([...values].map((value) => categories[value])).toEqual(GARMENT.faces.map(({ group }) => group));
      const normals = GARMENT.faces.flatMap(({ vertices, normal }) => vertices.flatMap(() => spunNormal(normal, 1)));
      // The face with no area is last, and shows nowhere.
      expect(mesh.byCorner('normal').slice(0, -9)).toEqual(near(normals.slice(0, -9)));
    },
  );

  test('stays smooth across seams and hard across hard edges as it bends', async () => {
    const normals = (await exported(await garmentBake(garmentScene(), bent))).byCorner('normal');
    const [[atSeam], [atItsCopy]] = [normalsAtVertex(normals, 4), normalsAtVertex(normals, 8)];
    expect(atItsCopy).toEqual(atSeam);
    // The trough's slope there is 0.8.
    expect(new Vector3(...atSeam).angleTo(new Vector3(-0.8, 1, 0))).toBeLessThan(0.1);
    const [onQuad, onPentagon] = normalsAtVertex(normals, 10);
    expect([onQuad, onPentagon]).toEqual([near([-Math.SQRT1_2, Math.SQRT1_2, 0]), near([-1, 0, 0])]);
  });

  test('turns normals that the artist tilted, and does not replace them', async () => {
    const obj = garmentObj().replaceAll('vn 0 1 0', 'vn 0 0.8 0.6');
    const normals = (await exported(await garmentBake(garmentScene({}, obj)))).byCorner('normal');
    expect(normalsAtVertex(normals, 5)).toEqual([near(spunNormal([0, 0.8, 0.6], 1))]);
  });

  test('turns the normals of a double-sided sheet whose two sides share them', async () => {
    const obj = 'v 0 1 0\nv 0 1 1\nv 1 1 1\nvn 0.6 0.8 0\nf 1//1 2//1 3//1\nf 3//1 2//1 1//1\n';
    const normals = (await exported(await garmentBake(garmentScene({}, obj)))).byCorner('normal');
    expect(inThrees(normals)).toEqual(Array(6).fill(near(spunNormal([0.6, 0.8, 0], 1))));
  });

  test('is what a plain PLY export holds, if the scene has no particles', async () => {
    const bake = await garmentBake();
    const { files } = await bake.run({ paths: [join(bake.folder, 'a.#.ply')] });
    expect(readFileSync(files[0], 'latin1')).toContain(`element face ${GARMENT.faces.length}\n`);
  });

  test('comes back from Alembic with its groups and materials apart', async () => {
    const [path] = await (await garmentBake()).write('a.abc');
    const faces = facesOf((await openMesh('a.abc', readFileSync(path), noSiblings)).meshAt(undefined, 0));
    expect(faces.map(([{ values }]) => [values.group, values.materialName])).toEqual(
      GARMENT.faces.map(({ group, material }) => [group, material]),
    );
  });

  test('is smooth everywhere if it has no normals', async () => {
    const mesh = await exported(await garmentBake(garmentScene({}, garmentObj({ hasNormals: false })), bent));
    const normals = inThrees(mesh.column('normal').values);
    expect(normals).toHaveLength(GARMENT.positions.length);
    expect(normals[8]).toEqual(normals[4]);
    expect(normals.map((normal) => Math.hypot(...normal))).toEqual(near(normals.map(() => 1)));
  });

  test('keeps a pocket apart from the sheet that it lies on', async () => {
    // The pocket's first corner is where the sheet's diagonal gets split.
    const obj = 'v 0 1 0\nv 0 1 1\nv 1 1 1\nv 1 1 0\nv 0.5 1 0.5\nv 0.5 1 0.6\nv 0.6 1 0.6\nf 1 2 3 4\nf 5 6 7\n';
    const bake = await garmentBake(garmentScene({}, obj));
    const [frame] = await bake.frames();
    const { indices } = bake.cache.simulation.cloths[0];
    const uses = (vertex: number) => indices.filter((index) => index === vertex).length;
    const pocket = inThrees(indices).find((corners) => corners.every((vertex) => uses(vertex) === 1));
    for (const vertex of pocket) frame.cloth.positions[3 * vertex + 1] = 7;
    const { positions } = await (await bake.job('a.abc')).objects[0].geometryAt(frame, 0);
    expect(inThrees(positions).map(([, y]) => y)).toEqual([1, 1, 1, 1, 7, 7, 7]);
  });

  test("keeps its colours, and has the node's where it is unpainted", async () => {
    const obj = 'v 0 1 0 1 0 0\nv 0 1 1 0 1 0\nv 1 1 1\nf 1 2 3\n';
    const mesh = await exported(await garmentBake(garmentScene({}, obj)));
    expect(mesh.byCorner('color')).toEqual([0xffff0000, 0xff00ff00, 0xff8040c0]);
  });
});

test('the simulated mesh has the UVs and groups of the faces that it was cut from', async () => {
  const bake = await garmentBake(garmentScene({ exportMesh: 'simulated' }));
  const [mesh, [rest, moved]] = [await exported(bake), await bake.frames()];
  expect(mesh.positions).toEqual(moved.cloth.positions);
  const { counts, vertices } = polygonsOf(mesh);
  expect([...new Set(counts)]).toEqual([3]);
  const [points, uvs, { categories, values }] = [
    inThrees(rest.cloth.positions),
    mesh.byCorner('uv'),
    mesh.column('group'),
  ];
  const seen = new Set<string>();
  for (const [corner, vertex] of vertices.entries()) {
    const [[x, , z], group] = [points[vertex], categories[values[Math.floor(corner / 3)]]];
    seen.add(group);
    if (group === 'left side') expect(uvs.slice(2 * corner, 2 * corner + 2)).toEqual(near([x / 4, 1 - z]));
    if (group === 'left/side') expect(uvs.slice(2 * corner, 2 * corner + 2)).toEqual(near([(x + 1) / 4, 1 - z]));
  }
  expect(seen.size).toBe(3);
});

test('rounding puts no seams into the UVs of the simulated mesh', async () => {
  const obj =
    'v 0.1 1 0\nv 0 1.2 0.9\nv 1.3 1 1.1\nv 0.7 1.1 0\nvt 0.13 0.9\nvt 0.1 0.07\nvt 0.83 0.2\nvt 0.7 0.77\nf 1/1 2/2 3/3 4/4\n';
  const mesh = await exported(await garmentBake(garmentScene({ exportMesh: 'simulated', edgeLength: 2 }, obj)));
  const uvs = mesh.byCorner('uv');
  const distinct = new Set(
    Array.from(mesh.polygons.vertices, (vertex, at) => `${vertex} ${uvs[2 * at]} ${uvs[2 * at + 1]}`),
  );
  expect(distinct.size).toBe(mesh.positions.length / 3);
});

describe('the Cloth node', () => {
  const planeScene = (cloth: Record<string, unknown>) => {
    const builder = new SceneBuilder({ spacing: 0.05 });
    builder.feed('cloth', cloth, builder.node('plane', { center: [0, 1, 0] }));
    return builder.scene;
  };

  test.each([
    ['a Plane that is subdivided', () => planeScene({}), false, false],
    ['a Plane that is not', () => planeScene({ edgeLength: 100 }), true, false],
    ['a Plane set to its input mesh', () => planeScene({ exportMesh: 'input' }), true, true],
    ['a file that is a little coarser than the simulation', () => garmentScene({ edgeLength: 10 }), true, false],
    ['a file that is much coarser', () => garmentScene({ edgeLength: 3 }), true, true],
    [
      'that file set to its simulated mesh',
      () => garmentScene({ edgeLength: 3, exportMesh: 'simulated' }),
      false,
      false,
    ],
    ['the sample', () => sampleScene('paint-on-cloth'), false, false],
  ])('picks the mesh, and warns of lost folds, for %s', async (_, sceneOf, exportsInputMesh, warns) => {
    const scene = sceneOf();
    const { name } = scene.nodes.find(({ type }) => type === 'cloth');
    expect((await evaluate(scene)).results.get(name)).toMatchObject({
      output: { value: { exportsInputMesh } },
      warnings: warns ? [expect.stringContaining('much coarser')] : [],
    });
  });

  test('keeps the bake when the exported mesh or the UVs change', async () => {
    const scenes = [
      garmentScene(),
      garmentScene({ exportMesh: 'simulated' }),
      garmentScene({}, garmentObj().replaceAll('vt 0 ', 'vt 0.1 ')),
    ];
    const keys = await Promise.all(scenes.map(async (scene) => (await simulationFor(scene)).key));
    expect(new Set(keys).size).toBe(1);
  });
});
