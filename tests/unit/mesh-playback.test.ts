import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { AlembicWriter } from '../../core/formats/alembic';
import { EMPTY_SAMPLE } from '../../core/formats/objects';
import { boundsOf } from '../../core/geometry/mesh';
import { meshAt } from '../../core/geometry/shape';
import { birthsBetween } from '../../core/simulation/births';
import { colorsOf, meshColorsOf } from '../../core/simulation/colors';
import type { Simulation } from '../../core/simulation/plan';
import { animatedGltf, prismAlembic } from '../support/animated-files';
import { FbxBuilder } from '../support/fbx-files';
import { temporaryFolder } from '../support/folders';
import { prismObj } from '../support/mesh-files';
import { box, bruteWinding, closestPair, merged, pointsOf } from '../support/meshes';
import { pointsHeader, RecordingSink } from '../support/particle-files';
import { evaluate, SceneBuilder, simulationFor, withOverrides } from '../support/scenes';

const FPS = 24;
const SPACING = 0.2;
const [SLIDE, SWELL, TURN] = [1, 2, 3];
const CLIPS: Parameters<typeof animatedGltf>[0] = {
  Slide: { path: 'translation', values: [0, 0, 0, 8, 0, 0] },
  Swell: { path: 'weights', values: [0, 1] },
  Turn: { path: 'rotation', values: [0, 0, 0, 1, 0, Math.SQRT1_2, 0, Math.SQRT1_2] },
};

function saved(name: string, content: string | Buffer): string {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

function sceneWith(params: Record<string, unknown>) {
  const builder = new SceneBuilder({ spacing: SPACING });
  const mesh = builder.node('meshFile', { path: saved('prism.gltf', animatedGltf(CLIPS)), ...params });
  return { builder, mesh };
}

async function resultOf(params: Record<string, unknown>) {
  const { builder, mesh } = sceneWith(params);
  return (await evaluate(builder.scene)).results.get(mesh);
}

/** Frame by frame, as a bake asks for them. */
function birthsUpTo({ plan }: Simulation, frames: number) {
  return Array.from({ length: frames + 1 }, (_, frame) => {
    const { births } = birthsBetween(plan.emission, frame === 0 ? -Infinity : (frame - 1) / FPS, frame / FPS);
    const [positions, velocities] = [births.positions, births.velocities].map(pointsOf);
    return positions.map((position, i) => ({
      position,
      velocity: velocities[i],
      time: births.times[i],
      id: births.ids[i],
      material: births.materials[i],
    }));
  }).flat();
}

describe('a collider', () => {
  test.each([
    [{}, [0, 0, 0]],
    [{ clip: SLIDE }, [0, 4, 8]],
    [{ clip: 'slide' }, [0, 4, 8]],
    [{ clip: 'none' }, [0, 0, 0]],
    [{ clip: SLIDE, timeOffset: 0.25 }, [2, 6, 8]],
    [{ clip: SLIDE, timeOffset: -1 }, [0, 0, 2]],
    [{ clip: SLIDE, timeOffset: 0.25, speed: 0 }, [2, 2, 2]],
    [{ clip: SLIDE, speed: 0.5, scale: 0.5 }, [0, 1, 2.5]],
    [{ clip: SLIDE, loop: true }, [0, 4, 2]],
    [{ clip: SLIDE, timeOffset: 0.25, restOnGround: true }, [-1, 3, 5]],
  ])('follows %j', async (params, places) => {
    const { builder, mesh } = sceneWith(params);
    builder.feed('collider', {}, mesh);
    builder.body(builder.node('box', { center: [0, 9, 0] }));
    const { meshColliders } = (await simulationFor(builder.scene)).plan.world;
    expect([0, 0.5, 1.25].map((time) => boundsOf(meshAt(meshColliders, time).positions).min[0])).toEqual(places);
  });

  test('plays an Alembic file unasked, from its first sample', async () => {
    const { builder, mesh } = sceneWith({ path: saved('PRISM.ABC', await prismAlembic()) });
    builder.feed('collider', {}, mesh);
    builder.body(builder.node('box', { center: [0, 9, 0] }));
    const { meshColliders } = (await simulationFor(builder.scene)).plan.world;
    expect([0, 1].map((time) => boundsOf(meshAt(meshColliders, time).positions).max[2])).toEqual([1, 2]);
  });
});

describe('the Mesh File node', () => {
  test('lists the clips on its face and in its error', async () => {
    expect(await resultOf({})).toMatchObject({ summary: '2 × 2 × 1 m, clips: 1 Slide, 2 Swell, 3 Turn', warnings: [] });
    expect((await resultOf({ clip: SWELL })).summary).toContain('playing Swell (1 s)');
    expect((await resultOf({ clip: 4 })).message).toBe(
      'prism.gltf has no clip "4": its clips are 1 Slide, 2 Swell, 3 Turn.',
    );
    expect((await resultOf({ path: saved('a.obj', prismObj), clip: 1 })).message).toContain('it is not animated');
  });

  test('warns of a loop that jumps', async () => {
    expect((await resultOf({ clip: SLIDE, loop: true })).warnings).toEqual([expect.stringContaining('jerk')]);
    const back = animatedGltf({ a: { path: 'weights', times: [0, 1, 2], values: [0, 1, 0] } });
    expect((await resultOf({ path: saved('a.gltf', back), clip: 1, loop: true })).warnings).toEqual([]);
  });

  test('says what unit and axis a file declares, until they are set', async () => {
    const fbx = new FbxBuilder({ UnitScaleFactor: 2.54, UpAxis: 2 });
    fbx.prism(fbx.model());
    const path = saved('a.fbx', fbx.binary());
    expect((await resultOf({ path })).warnings.join()).toMatch(/set Scale to 0.0254.*set Up axis to Z/);
    expect(await resultOf({ path, scale: 0.5, upAxis: 'z' })).toMatchObject({ summary: '1 × 0.5 × 1 m', warnings: [] });
  });
});

describe('an emitter', () => {
  async function birthsFrom(clip: number, emitter: Record<string, unknown>, frames: number) {
    const { builder, mesh } = sceneWith({ clip });
    builder.body(mesh, 'Dry sand', emitter);
    const simulation = await simulationFor(builder.scene);
    const { parts } = (await evaluate(builder.scene)).results.get(mesh).output.value;
    return { births: birthsUpTo(simulation, frames), simulation, parts };
  }

  test('on a moving node releases from where it is, at its speed', async () => {
    const { births } = await birthsFrom(SLIDE, { startFrame: 13 }, 12);
    expect(births.length).toBeGreaterThan(300);
    expect(births.filter(({ position: { x }, velocity }) => x < 4 || x > 6 || Math.abs(velocity.x - 8) > 1e-3)).toEqual(
      [],
    );
  });

  test('on a deforming mesh fills its shape of the moment evenly, with the mass and velocity of that', async () => {
    const { births, simulation, parts } = await birthsFrom(SWELL, { startFrame: 13, velocity: [0, 3, 0] }, 12);
    const winding = bruteWinding(meshAt(parts, 0.5));
    expect(births.filter(({ position }) => winding(position) < 0.99)).toEqual([]);
    expect(births.length * simulation.plan.emission.sources[0].restVolume).toBeCloseTo(4.5, 4);
    expect((births.length * SPACING ** 3) / 4.5).toBeCloseTo(1, 1);
    expect(closestPair(Float32Array.from(births.flatMap(({ position }) => position.toArray())))).toBeGreaterThan(
      0.85 * SPACING,
    );
    // The stretch is uniform, so a point's speed is proportional to its depth. A point just under an end moves with
    // that end.
    const errors = births.map(({ position, velocity }) => velocity.distanceTo(new Vector3(0, 3, position.z / 1.5)));
    expect(Math.max(...errors)).toBeLessThan(0.4);
    const front = births.filter(({ position }) => position.z > 1.4);
    expect(front.length).toBeGreaterThan(40);
    expect(Math.min(...front.map(({ velocity }) => velocity.z))).toBeGreaterThan(0.93);
  });

  test('on a deforming mesh streams from where its front is at each birth', async () => {
    const { births } = await birthsFrom(SWELL, { mode: 'continuous', velocity: [0, 0, 2], inherit: 0.5 }, 20);
    const onFace = births.filter(({ position: { x, y } }) => Math.min(x, y) > 0.01 && Math.max(x, y) < 0.99);
    expect(onFace.length).toBeGreaterThan(150);
    for (const { position, velocity, time } of onFace) {
      expect(position.z).toBeCloseTo(1 + time - 2 * SPACING, 4);
      expect(velocity.distanceTo(new Vector3(0, 0, 2.5))).toBeLessThan(1e-3);
    }
  });

  test.each([
    { startFrame: 9, velocity: [1, 0, 0] },
    { mode: 'continuous', velocity: [0, 0, 2] },
  ])('on a skin that only turns moves as a rigid body does: %j', async (emitter) => {
    const skin = animatedGltf({ a: { ...CLIPS.Turn, node: 2 } }, { skinned: true });
    const { builder, mesh } = sceneWith({ path: saved('skin.gltf', skin), clip: 1 });
    builder.body(mesh, 'Dry sand', emitter);
    const births = birthsUpTo(await simulationFor(builder.scene), 12);
    const isStream = 'mode' in emitter;
    const up = new Vector3(0, 1, 0);
    expect(births.length).toBeGreaterThan(300);
    for (const { position, velocity, time } of births) {
      const launch = new Vector3(...emitter.velocity).applyAxisAngle(up, isStream ? (time * Math.PI) / 2 : 0);
      expect(
        velocity.distanceTo(
          up
            .clone()
            .cross(position)
            .multiplyScalar(Math.PI / 2)
            .add(launch),
        ),
      ).toBeLessThan(0.04);
    }
  });

  test('on merged meshes follows each', async () => {
    const { builder, mesh } = sceneWith({ clip: SLIDE });
    builder.body(
      builder.node('merge', {}, mesh, builder.node('box', { size: [1, 1, 1], center: [0, 9, 0] })),
      'Dry sand',
      { startFrame: 13 },
    );
    const births = birthsUpTo(await simulationFor(builder.scene), 12);
    const seen = births.map(
      ({ position, velocity }) => `${position.y > 5} ${position.x > 4} ${Math.round(velocity.x) + 0}`,
    );
    expect(new Set(seen)).toEqual(new Set(['true false 0', 'false true 8']));
  });

  test('on an Alembic mesh whose faces change fills the sample of its start frame, at its velocity', async () => {
    const sink = new RecordingSink();
    const objects = [{ name: 'liquid', kind: 'mesh' as const, attributes: [] }];
    const writer = new AlembicWriter(sink, pointsHeader({ objects }));
    const drops = (count: number) => merged(...Array.from({ length: count }, (_, k) => box([1, 1, 1], [3 * k, 0, 0])));
    for (const mesh of [1, 2, 3, 0].map((count) => (count > 0 ? drops(count) : EMPTY_SAMPLE))) {
      const velocities = mesh.positions.map((_, i) => (i % 3 === 1 ? mesh.indices.length / 36 : 0));
      await writer.addFrame([{ ...EMPTY_SAMPLE, ...mesh, velocities }]);
    }
    await writer.finish();
    const releasedOn = async (startFrame: number) => {
      const { builder, mesh } = sceneWith({ path: saved('liquid.abc', Buffer.from(sink.contents())) });
      builder.body(builder.node('transform', { translate: [0, 9, 0] }, mesh), 'Dry sand', { startFrame });
      const births = birthsUpTo(await simulationFor(builder.scene), 3);
      const seen = births.map(({ position: { x, y }, velocity }) =>
        [x / 3, y, velocity.y].map(Math.round).map(Math.abs),
      );
      return [...new Set(seen.map(String))].sort();
    };
    expect(await releasedOn(1)).toEqual(['0,9,1']);
    expect(await releasedOn(3)).toEqual(['0,9,3', '1,9,3', '2,9,3']);
    await expect(releasedOn(4)).rejects.toThrow(/^Node "emitter": The mesh encloses no volume/);

    const { builder, mesh } = sceneWith({ path: saved('liquid.abc', Buffer.from(sink.contents())) });
    builder.body(builder.node('box', { center: [0, 9, 0] }));
    builder.feed('collider', {}, mesh);
    expect((await simulationFor(builder.scene)).plan.world.meshColliders).toHaveLength(1);
  });

  test('has a key that follows the clip, its timing and the bytes, but not the place of the file', async () => {
    const keyFor = async (params: Record<string, unknown>) => {
      const { builder, mesh } = sceneWith({ clip: SWELL, ...params });
      builder.body(mesh, 'Dry sand', { mode: 'continuous', velocity: [0, 0, 2] });
      return (await simulationFor(builder.scene)).key;
    };
    const further = saved('prism.gltf', animatedGltf({ ...CLIPS, Swell: { path: 'weights', values: [0, 2] } }));
    const keys = [];
    for (const params of [{}, { clip: TURN }, { timeOffset: -1 }, { speed: 2 }, { loop: true }, { path: further }]) {
      keys.push(await keyFor(params));
    }
    expect(new Set(keys).size).toBe(keys.length);
    expect(await keyFor({})).toBe(keys[0]);
  });
});

describe('vertex colours', () => {
  const colored = (simulation: Simulation, read: typeof colorsOf, frames = 0) => {
    const births = birthsUpTo(simulation, frames).reverse();
    const ids = Uint32Array.from(births, ({ id }) => id);
    const colors = read(simulation, { ids, materials: Uint8Array.from(births, ({ material }) => material) });
    return births.map((birth, i) => ({ ...birth, color: [...colors.subarray(3 * i, 3 * i + 3)] }));
  };

  test('reach the particles through a mirror and a merge, and a bare mesh keeps the Material colour', async () => {
    const { builder, mesh } = sceneWith({});
    const mirrored = builder.node('transform', { scale: [1, 1, -1], pivot: 'origin' }, mesh);
    builder.body(builder.node('merge', {}, builder.node('box', { size: [1, 1, 1], center: [0, 9, 0] }), mirrored));
    const off = await simulationFor(withOverrides(builder.scene, { material: { color: '#008000' } }));
    const on = await simulationFor(withOverrides(builder.scene, { material: { color: '#008000', meshColors: true } }));
    const hue = ({ color }: { color: number[] }) => 'rgb'[color.indexOf(Math.max(...color))];
    const expected = ({ position: { y, z } }) => (y > 5 ? 'g' : z > -0.5 ? 'r' : 'b');
    for (const particles of [colored(on, colorsOf), colored(off, meshColorsOf)]) {
      const clear = particles.filter(({ position }) => Math.abs(position.z + 0.5) > 0.06);
      expect(clear.map(hue)).toEqual(clear.map(expected));
      expect(new Set(clear.map(hue)).size).toBe(3);
    }
    expect(new Set(colored(off, colorsOf).map(hue))).toEqual(new Set('g'));
    expect(colored(off, meshColorsOf).map(({ color }) => String(color))).toContain('255,0,0');
    expect(on.key).toBe(off.key);
  });

  test('pass through a Wave', async () => {
    const { builder, mesh } = sceneWith({});
    builder.body(builder.node('wave', { amplitude: [0, 0.1, 0], wavelength: 2 }, mesh));
    const particles = colored(await simulationFor(builder.scene), meshColorsOf);
    const clear = particles.filter(({ position }) => Math.abs(position.z - 0.5) > 0.1);
    expect(clear.length).toBeGreaterThan(200);
    expect(clear.map(({ color }) => color[2] > color[0])).toEqual(clear.map(({ position }) => position.z > 0.5));
  });

  test('follow each particle of two streams that take turns at ids', async () => {
    const { builder, mesh } = sceneWith({});
    builder.body(mesh, 'Dry sand', { mode: 'continuous', velocity: [0, -9, 0], startFrame: 3 });
    builder.body(mesh, 'Dry sand', { mode: 'continuous', velocity: [-7, 0, 0] });
    const particles = colored(await simulationFor(builder.scene), meshColorsOf, 20);
    expect(particles.length).toBeGreaterThan(2500);
    expect(Math.max(...particles.map(({ position, color }) => Math.abs(color[2] - 255 * position.z)))).toBeLessThan(1);
  });

  test('may be repainted in the file, on an emitter or a collider, with the same key', async () => {
    const keys = [];
    for (const blue of [1, 0.5]) {
      const { builder, mesh } = sceneWith({ path: saved('a.gltf', animatedGltf({}, { blue })) });
      builder.body(mesh);
      builder.feed('collider', {}, builder.node('transform', { translate: [9, 0, 0] }, mesh));
      keys.push((await simulationFor(builder.scene)).key);
    }
    expect(keys[1]).toBe(keys[0]);
  });
});
