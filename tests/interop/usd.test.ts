import { describe, expect, test } from 'vitest';
import { AGE, COLOR, RADIUS } from '../../core/attributes/derived';
import { valuesOf } from '../../core/attributes/particles';
import { MATERIAL, PLASTIC_STRAIN, STRESS } from '../../kernels/channels';
import { hasReaders, readUsdWithReference } from '../support/python';
import { ALL_ATTRIBUTES, PADDLE_STEP, ScriptedBake, SPACING, stagedScene } from '../support/scripted-bake';
import { COUNTS, FRAME_RATES, inThrees, linear, near, times, zUp } from './expected';

const read = async (bake: ScriptedBake, file: string, params = {}) =>
  readUsdWithReference((await bake.write(file, params))[0]);

describe.skipIf(!hasReaders)("Pixar's USD library", () => {
  test.each(['a.usdc', 'a.usda'])('reads every object and attribute of %s, and has no complaint', async (file) => {
    const bake = await ScriptedBake.create(COUNTS, stagedScene({ wired: ['solver', 'surface', 'upRes'] }));
    const stage = await read(bake, file, { ...ALL_ATTRIBUTES, colliders: true });
    expect(stage).toMatchObject({ complaints: [], defaultPrim: '/silt', upAxis: 'Y', metersPerUnit: 1 });
    expect(
      stage.prims.map((prim) => [
        prim.path,
        prim.type,
        prim.subdivisionScheme,
        prim.declared.faceVertexIndices?.animated,
      ]),
    ).toEqual([
      ['/silt/particles', 'Points', null, undefined],
      ['/silt/upRes', 'Points', null, undefined],
      ['/silt/surface', 'Mesh', 'none', true],
      ['/silt/cloth', 'Mesh', 'none', false],
      ['/silt/ground', 'Mesh', 'none', false],
      ['/silt/paddle', 'Mesh', 'none', false],
    ]);
    const [particles, upRes, surface, cloth, , paddle] = stage.prims;
    expect([particles.declared.widths, surface.declared['primvars:material'], paddle.declared.normals]).toMatchObject([
      { type: 'float[]', interpolation: 'vertex' },
      { type: 'int[]', interpolation: 'vertex' },
      { type: 'normal3f[]', interpolation: 'faceVarying' },
    ]);

    const { frames, grains, surfaces } = await bake.dressed();
    const shared = (source: (typeof grains | typeof surfaces)[number]) => ({
      points: [...source.positions],
      velocities: [...source.velocities],
      'primvars:displayColor': near(linear(valuesOf(source, COLOR))),
      'primvars:material': [...valuesOf(source, MATERIAL)],
      'primvars:age': [...valuesOf(source, AGE)],
      'primvars:stress': [...valuesOf(source, STRESS)],
      'primvars:plasticStrain': [...valuesOf(source, PLASTIC_STRAIN)],
    });
    const asPoints = (source: (typeof grains)[number]) => ({
      ...shared(source),
      ids: [...source.ids],
      widths: times(valuesOf(source, RADIUS), 2),
    });
    expect(particles.samples).toMatchObject(frames.map(asPoints));
    expect(upRes.samples).toMatchObject(grains.map(asPoints));
    expect(surface.samples).toMatchObject(
      surfaces.map((mesh) => ({
        ...shared(mesh),
        faceVertexIndices: [...mesh.indices],
        faceVertexCounts: inThrees(mesh.indices).map(() => 3),
        normals: near(mesh.normals, 7),
      })),
    );
    expect(cloth.samples).toMatchObject(
      frames.map((frame) => ({ points: [...frame.cloth.positions], velocities: [...frame.cloth.velocities] })),
    );
    expect(paddle.samples[5].extent).toEqual(near([5 * PADDLE_STEP - 0.5, 0, 2.5, 5 * PADDLE_STEP + 0.5, 1, 3.5]));
    for (const { extent, computedExtent } of [...particles.samples, ...surface.samples])
      expect(extent).toEqual(near(computedExtent, 6));
  });

  test.each(['a.usd', 'a.usda'])('reads arrays of %s that are written in several pieces', async (file) => {
    const bake = await ScriptedBake.create([file === 'a.usd' ? 90_001 : 5000, 3]);
    const [particles] = (await read(bake, file, { color: false })).prims;
    expect(particles.samples.map(({ points }) => Float32Array.from(points).join())).toEqual(
      (await bake.frames()).map(({ positions }) => positions.join()),
    );
  });

  test.each(FRAME_RATES)('finds exact times at %d fps from frame 1001', async (fps, exact) => {
    const stage = await read(await ScriptedBake.create([1, 2], stagedScene({ fps, startFrame: 1001 })), 'a.usd');
    expect(stage).toMatchObject({ framesPerSecond: exact, times: [1001 / exact, 1002 / exact] });
    expect(stage.prims[0].samples.map(({ ids }) => ids.length)).toEqual([1, 2]);
  });

  test.each([
    ['blender', 'Z', 1],
    ['maya', 'Y', 100],
  ])('is told the axis and unit of the %s preset, and gets diameters', async (preset, upAxis, scale) => {
    const bake = await ScriptedBake.create([1]);
    const [frame] = await bake.frames();
    const stage = await read(bake, 'a.usd', { preset });
    const placed = (vectors: Float32Array) => near(times(upAxis === 'Z' ? zUp(vectors) : vectors, scale));
    expect(stage).toMatchObject({ upAxis, metersPerUnit: 1 / scale });
    expect(stage.prims[0].samples).toMatchObject([
      { points: placed(frame.positions), velocities: placed(frame.velocities), widths: near([scale * SPACING]) },
    ]);
  });

  test.each(['a.usdc', 'a.usda'])('reads node names in %s as text', async (file) => {
    const names = { cloth: '1" (references = @a.usd@) {\\', ground: '砂\n\0', paddle: '水🌊', material: '"""\n)' };
    const stage = await read(await ScriptedBake.create([1], stagedScene({ names })), file, {
      material: true,
      colliders: true,
    });
    expect(stage.complaints).toEqual([]);
    expect(stage.documentation).toContain('material 0 is """ ), material 1');
    expect(stage.prims.map(({ path, displayName }) => [path, displayName])).toEqual([
      ['/silt/particles', 'particles'],
      ['/silt/_1___references____a_usd_____', names.cloth],
      ['/silt/___', '砂  '],
      ['/silt/__', '水🌊'],
    ]);
  });
});
