import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { MATERIAL_MODELS } from '../../kernels/materials';
import { device, hasAdapter } from '../support/gpu';
import { perturbed, unguardCamClay } from '../support/perturbed';
import { meanVector, play, topSpeed } from '../support/play';
import { SceneBuilder, shotScene, withOverrides } from '../support/scenes';
import { seededRandom } from '../support/worlds';
import { runCases } from './cases';
import nearestSource from './nearest.wgsl?raw';

const rough = hasAdapter ? perturbed(device) : device;

/** The normal and the distance from each triangle to the origin. */
async function nearestOn(triangles: Vector3[][]) {
  const corners = Float32Array.from(triangles.flat().flatMap((corner) => [...corner, 0]));
  const words = await runCases(rough, nearestSource, corners.buffer, triangles.length);
  return triangles.map((_, at) => ({ normal: new Vector3().fromArray(words, 12 * at), distance: words[12 * at + 3] }));
}

function tornCandy() {
  const build = new SceneBuilder({ spacing: 0.02 });
  build.body(build.node('sphere', { radius: 0.06, center: [0, 0.08, 0] }), 'Brittle candy', { velocity: [0, -6, 0] });
  build.feed('collider');
  return withOverrides(build.scene, { material: { tensileRatio: 0.3 } });
}

describe.skipIf(!hasAdapter)('with perturbed arithmetic', () => {
  const random = seededRandom(3);
  const anyVector = () => new Vector3(random() - 0.5, random() - 0.5, random() - 0.5);

  test("a point on a triangle's edge has a normal of unit length", async () => {
    const triangles = Array.from({ length: 500 }, () => {
      const a = anyVector();
      return [a, a.clone().multiplyScalar(-0.1 - random()), anyVector()];
    });
    const errors = (await nearestOn(triangles)).map(({ normal }) => Math.abs(normal.length() - 1));
    expect(Math.max(...errors)).toBeLessThan(1e-5);
  });

  test('a triangle with no area is as far away as its nearest end', async () => {
    const triangles = Array.from({ length: 500 }, () => {
      const along = anyVector();
      return [1, 1 + random(), 1 + random()].map((reach) => along.clone().multiplyScalar(reach));
    });
    const errors = (await nearestOn(triangles)).map(({ distance }, at) => distance / triangles[at][0].length() - 1);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-5);
  });

  test('every model, cloth and both kinds of collider move as they do without it', async () => {
    const build = new SceneBuilder({ spacing: 0.02 });
    for (const [index, { presets }] of MATERIAL_MODELS.entries()) {
      const box = build.node('box', { size: [0.08, 0.08, 0.08], center: [0.15 * index, 0.06, 0] });
      build.body(box, presets[0].label, { velocity: [0, -1, 0] });
    }
    build.feed('cloth', {}, build.node('plane', { width: 0.3, depth: 0.3, center: [0, 0.13, 0] }));
    build.feed('collider');
    build.feed('collider', {}, build.node('sphere', { radius: 0.04, center: [0.1, 0.06, 0.1] }));
    build.feed('collider', {}, build.node('torus', { radius: 0.05, center: [-0.1, 0.06, -0.1] }));
    build.feed('gravity');
    const [plain, other] = [await play(build.scene, 4), await play(build.scene, 4, rough)];
    expect(plain.world.meshColliders.length).toBeGreaterThan(0);
    expect(other.retries).toBe(0);
    expect(other.last.positions).not.toEqual(plain.last.positions);
    const farthest = (a: Float32Array, b: Float32Array) => Math.max(...a.map((value, at) => Math.abs(value - b[at])));
    expect(farthest(other.last.positions, plain.last.positions)).toBeLessThan(0.1 * plain.world.spacing);
    expect(farthest(other.last.cloth.positions, plain.last.cloth.positions)).toBeLessThan(0.1 * plain.world.spacing);
  });

  test.each(['footstep', 'streams-overlap', 'still-lake'])('the shot %s neither sprays nor blows up', async (name) => {
    const scene = shotScene(name, name === 'still-lake' ? {} : { solver: { spacing: 0.02 } });
    const run = await play(scene, 11, rough);
    expect(run.retries).toBe(0);
    expect(topSpeed(run)).toBeLessThan(name === 'still-lake' ? 0.4 * Math.sqrt(9.81) : 3);
  });

  test('Cam-Clay shatters without blowing up', async () => {
    const { retries, last } = await play(tornCandy(), 4, rough);
    expect(retries).toBe(0);
    expect(Math.hypot(...meanVector(last.velocities))).toBeLessThan(6);
  });

  test('control: it blows up if its square root is not guarded', async () => {
    await expect(play(tornCandy(), 4, perturbed(device, unguardCamClay))).rejects.toThrow(/blew up/);
  });
});
