import { Matrix4 } from 'three';
import { describe, expect, test } from 'vitest';
import { AGE, COLOR, RADIUS } from '../../core/attributes/derived';
import { valuesOf } from '../../core/attributes/particles';
import { MATERIAL, PLASTIC_STRAIN, STRESS } from '../../kernels/channels';
import { hasBlender, runBlender } from '../support/python';
import { ALL_ATTRIBUTES, PADDLE_STEP, ScriptedBake, stagedScene } from '../support/scripted-bake';
import { atCorners, COUNTS, FRAME_RATES, inThrees, linear, near, zUp } from './expected';

interface BlenderObject {
  type: string;
  matrix: number[];
  attributes: Record<string, number[]>;
  corners?: number[];
  normals?: number[];
}

interface Import {
  path: string;
  fps: number;
  fpsBase?: number;
  frames: number[];
}

function importInBlender(...imports: Import[]): { range: number[]; frames: Record<string, BlenderObject>[] }[] {
  return runBlender('read_in_blender.py', JSON.stringify(imports));
}

const IDENTITY = near(new Matrix4().toArray());
const numbered = (counts: number[], first: number) => counts.map((_, index) => first + index);
const countOf = ({ attributes }: BlenderObject) => (attributes.position?.length ?? 0) / 3;

describe.skipIf(!hasBlender)('Blender, with its default import settings', () => {
  test.each([
    ['a.abc', 'Cd'],
    ['a.usd', 'displayColor'],
  ])('plays every object of %s upright, with its attributes', async (file, color) => {
    const bake = await ScriptedBake.create(COUNTS, stagedScene({ wired: ['solver', 'surface', 'upRes'] }));
    const [path] = await bake.write(file, { ...ALL_ATTRIBUTES, colliders: true, preset: 'blender' });
    const [imported] = importInBlender({ path, fps: 24, frames: numbered(COUNTS, 1) });
    const { frames, grains, surfaces } = await bake.dressed();
    const moving = ({ positions, velocities }: { positions: Float32Array; velocities: Float32Array }) => ({
      position: near(zUp(positions)),
      velocity: near(zUp(velocities)),
    });
    const asCloud = (source: (typeof grains)[number]) => ({
      type: 'POINTCLOUD',
      matrix: IDENTITY,
      attributes: {
        ...moving(source),
        radius: near(valuesOf(source, RADIUS), 7),
        [color]: near(linear(valuesOf(source, COLOR))),
        particleId: [...source.ids],
        material: [...valuesOf(source, MATERIAL)],
        age: [...valuesOf(source, AGE)],
        stress: [...valuesOf(source, STRESS)],
        plasticStrain: [...valuesOf(source, PLASTIC_STRAIN)],
      },
    });

    expect(imported.range).toEqual([1, COUNTS.length]);
    for (const [index, { particles, upRes, surface, cloth, paddle }] of imported.frames.entries()) {
      const mesh = surfaces[index];
      expect([particles, upRes, surface].map(countOf)).toEqual([
        COUNTS[index],
        3 * COUNTS[index],
        mesh.positions.length / 3,
      ]);
      expect(cloth).toMatchObject({ matrix: IDENTITY, attributes: moving(frames[index].cloth) });
      expect(Math.max(...inThrees(paddle.attributes.position).map(([x]) => x))).toBeCloseTo(
        0.5 + index * PADDLE_STEP,
        5,
      );
      expect(paddle.normals.filter((part) => Math.abs(part) > 0.999)).toHaveLength(paddle.corners.length);
      if (COUNTS[index] === 0) continue;
      expect(particles).toMatchObject(asCloud(frames[index]));
      expect(upRes).toMatchObject(asCloud(grains[index]));
      expect(surface).toMatchObject({ matrix: IDENTITY, corners: [...mesh.indices], attributes: moving(mesh) });
      expect(surface.normals).toEqual(near(zUp(atCorners(mesh.normals, mesh.indices)), 1));
      expect(surface.attributes[color]).toEqual(
        near(linear(color === 'Cd' ? atCorners(valuesOf(mesh, COLOR), mesh.indices) : valuesOf(mesh, COLOR)), 3),
      );
    }
  });

  test('shows the right frame from frame 1001 at every rate', async () => {
    const counts = [1, 2, 3, 4, 5, 6, 7, 8];
    const imports: Import[] = [];
    for (const [fps, exact] of FRAME_RATES) {
      const bake = await ScriptedBake.create(counts, stagedScene({ fps, startFrame: 1001 }));
      const rate = { fps: Math.round(fps), fpsBase: Math.round(fps) / exact, frames: numbered(counts, 1001) };
      for (const file of ['a.abc', 'a.usd']) imports.push({ path: (await bake.write(file))[0], ...rate });
    }
    const found = importInBlender(...imports).map(({ range, frames }) => [
      range,
      frames.map(({ particles }) => countOf(particles)),
    ]);
    expect(found).toEqual(imports.map(() => [[1001, 1008], counts]));
  });

  test('loads PLY frames of particles and of a surface upright', async () => {
    const bake = await ScriptedBake.create([9], stagedScene({ wired: ['solver', 'surface'] }));
    const paths = await bake.write('a.ply', { preset: 'blender', cloth: false });
    const [points, mesh] = importInBlender(...paths.map((path) => ({ path, fps: 24, frames: [1] })));
    const { frames, surfaces } = await bake.dressed();
    const [frame] = frames;
    const vz = inThrees(frame.velocities).map(([, up]) => up);
    expect(points.frames[0].a).toMatchObject({
      matrix: IDENTITY,
      attributes: {
        position: near(zUp(frame.positions)),
        vz,
        radius: [...valuesOf(frame, RADIUS)],
        Col: near(linear(valuesOf(frame, COLOR)), 3),
      },
    });
    expect(mesh.frames[0].a_surface).toMatchObject({
      corners: [...surfaces[0].indices],
      attributes: { position: near(zUp(surfaces[0].positions)) },
    });
  });
});
