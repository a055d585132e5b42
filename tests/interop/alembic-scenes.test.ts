import { Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { AGE, COLOR, RADIUS } from '../../core/attributes/derived';
import { valuesOf } from '../../core/attributes/particles';
import { MATERIAL, PLASTIC_STRAIN, STRESS } from '../../kernels/channels';
import { hasReaders, type ReferenceMeshSample, readAlembicWithReference } from '../support/python';
import { ALL_ATTRIBUTES, CLOTH_COLOR, PADDLE_STEP, ScriptedBake, SPACING, stagedScene } from '../support/scripted-bake';
import { atCorners, COUNTS, FRAME_RATES, inThrees, linear, near, times, zUp } from './expected';

const read = async (bake: ScriptedBake, params = {}) =>
  readAlembicWithReference((await bake.write('a.abc', params))[0]);

/** Of quads. Alembic's faces are clockwise. */
function faceNormals({ positions, indices, faceCounts }: ReferenceMeshSample): number[][] {
  const points = inThrees(positions).map((point) => new Vector3(...point));
  return faceCounts.map((_, face) => {
    const [a, b, c] = indices.slice(4 * face).map((vertex) => points[vertex]);
    return new Triangle(c, b, a).getNormal(new Vector3()).toArray();
  });
}

describe.skipIf(!hasReaders)("the reference Alembic library, on an Export node's file", () => {
  test('reads particles, grains and a surface with every attribute, on empty frames too', async () => {
    const bake = await ScriptedBake.create(COUNTS, stagedScene({ wired: ['solver', 'surface', 'upRes'] }));
    const { points, meshes, description } = await read(bake, { ...ALL_ATTRIBUTES, cloth: false });
    const types = { Cd: 'color', material: 'int', age: 'float', stress: 'float', plasticStrain: 'float' };
    expect([...points, ...meshes].map(({ path, types }) => [path, types])).toEqual(
      ['particles', 'upRes', 'surface'].map((name) => [`/${name}/${name}Shape`, types]),
    );
    expect(description).toBe('material 0 is material, material 1 is material2');

    const { frames, grains, surfaces } = await bake.dressed();
    const shared = (source: (typeof grains | typeof surfaces)[number]) => ({
      positions: [...source.positions],
      velocities: [...source.velocities],
      colors: near(linear(valuesOf(source, COLOR))),
      attributes: {
        material: [...valuesOf(source, MATERIAL)],
        age: [...valuesOf(source, AGE)],
        stress: [...valuesOf(source, STRESS)],
        plasticStrain: [...valuesOf(source, PLASTIC_STRAIN)],
      },
    });
    for (const [index, sources] of [frames, grains].entries()) {
      expect(points[index].samples).toMatchObject(
        sources.map((source) => ({
          ...shared(source),
          ids: [...source.ids],
          widths: times(valuesOf(source, RADIUS), 2),
        })),
      );
    }
    expect(meshes[0].topology).toBe('kHeterogenousTopology');
    expect(meshes[0].samples.map(({ indices }) => indices.length > 0)).toEqual(COUNTS.map((count) => count > 0));
    expect(meshes[0].samples).toMatchObject(
      surfaces.map((mesh) => ({
        ...shared(mesh),
        normals: [...mesh.normals],
        faceCounts: inThrees(mesh.indices).map(() => 3),
        indices: inThrees(mesh.indices).flatMap((corners) => corners.reverse()),
      })),
    );
  });

  test('reads cloth and colliders, whose faces never change and agree with their normals', async () => {
    const bake = await ScriptedBake.create([0, 0, 0]);
    const { meshes, points, bounds } = await read(bake, { ...ALL_ATTRIBUTES, particles: false, colliders: true });
    expect(points).toEqual([]);
    expect(meshes.map(({ path, topology, normalScope, types }) => [path, topology, normalScope, types])).toEqual([
      ['/cloth/clothShape', 'kHomogenousTopology', 'kVertexScope', { Cd: 'color' }],
      ['/ground/groundShape', 'kConstantTopology', 'kFacevaryingScope', {}],
      ['/paddle/paddleShape', 'kHomogenousTopology', 'kFacevaryingScope', {}],
    ]);
    const [cloth, ground, paddle] = meshes.map(({ samples }) => samples);
    expect(cloth).toMatchObject(
      (await bake.frames()).map(({ cloth: { positions, velocities } }) => ({
        positions: [...positions],
        velocities: [...velocities],
        colors: near(linear(inThrees(positions).flatMap(() => CLOTH_COLOR))),
      })),
    );
    const onCorners = (sample: ReferenceMeshSample) =>
      faceNormals(sample).flatMap((normal) => [normal, normal, normal, normal].flat());
    expect(atCorners(cloth[1].normals, cloth[1].indices)).toEqual(near(onCorners(cloth[1]), 1));
    expect(faceNormals(ground[0]).flat()).toEqual(near([0, 1, 0]));
    for (const [index, sample] of paddle.entries()) {
      expect(sample.bounds).toEqual(near([index * PADDLE_STEP - 0.5, 0, 2.5, index * PADDLE_STEP + 0.5, 1, 3.5]));
      expect(sample.velocities).toEqual(
        near(
          inThrees(sample.positions).flatMap(() => [24 * PADDLE_STEP, 0, 0]),
          3,
        ),
      );
      expect(sample.normals).toEqual(near(onCorners(sample)));
    }
    expect(bounds[0]).toEqual(near([-10, 0, -10, 10, 2, 10], 1));
  });

  test.each([
    ['standard', 1, SPACING, { material: 'int' }],
    ['blender', 1, SPACING, { material: 'float', particleId: 'float' }],
    ['houdini', 1, SPACING, { material: 'int', pscale: 'float' }],
    ['maya', 100, (100 * SPACING) / 2, { material: 'int' }],
  ])('finds the scale, widths and attribute types of the %s preset', async (preset, scale, width, types) => {
    const bake = await ScriptedBake.create([2]);
    const [frame] = await bake.frames();
    const [points] = (await read(bake, { preset, color: false, material: true })).points;
    const values = { material: [0, 1], particleId: [0, 3], pscale: near([SPACING / 2, SPACING / 2]) };
    expect(points.types).toEqual(types);
    expect(points.samples[0]).toMatchObject({
      positions: near(times(frame.positions, scale)),
      velocities: near(times(frame.velocities, scale)),
      widths: near([width, width]),
      attributes: Object.fromEntries(Object.keys(types).map((name) => [name, values[name]])),
    });
  });

  test('finds only meshes for Unreal, in centimetres with Z up', async () => {
    const bake = await ScriptedBake.create([4], stagedScene({ wired: ['solver', 'surface', 'upRes'] }));
    const { points, meshes } = await read(bake, { preset: 'unreal' });
    const [surface] = (await bake.dressed()).surfaces;
    expect([points.length, meshes.length]).toEqual([0, 2]);
    expect(meshes[0].samples[0]).toMatchObject({
      positions: near(times(zUp(surface.positions), 100)),
      velocities: near(times(zUp(surface.velocities), 100)),
      normals: near(zUp(surface.normals)),
    });
  });

  test.each(FRAME_RATES)('finds exact times at %d fps, in part of a range from frame 1001', async (fps, exact) => {
    const bake = await ScriptedBake.create([1, 2, 3], stagedScene({ fps, startFrame: 1001 }));
    const archive = readAlembicWithReference((await bake.write('a.abc', {}, { firstFrame: 1002 }))[0]);
    expect(archive.fps).toBe(exact);
    expect(archive.points[0].samples.map(({ ids }) => ids.length)).toEqual([2, 3]);
    for (const { samples } of [...archive.points, ...archive.meshes]) {
      expect(samples.map(({ time }) => time)).toEqual(near([1002 / exact, 1003 / exact], 12));
    }
  });

  test('reads node names as text, and keeps apart those that become alike', async () => {
    const names = { cloth: 'a/b', ground: 'a\nb', paddle: 'particles', material: '砂;_ai_DCC_FPS=1' };
    const bake = await ScriptedBake.create([1], stagedScene({ names }));
    const { points, meshes, fps, description } = await read(bake, { material: true, colliders: true });
    expect([...points, ...meshes].map(({ path }) => path.split('/')[1])).toEqual([
      'particles',
      'a_b',
      'a_b_2',
      'particles_2',
    ]);
    expect([fps, description]).toEqual([24, 'material 0 is 砂__ai_DCC_FPS_1, material 1 is material2']);
  });
});
