/** Edge and face contacts: cloth against shapes that are thin or sharp enough to pass between its vertices. */
import { Ray, Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { matrixAt } from '../../core/geometry/shape';
import { hasAdapter } from '../support/gpu';
import { along, heights, mean, play } from '../support/play';
import { evaluate, SceneBuilder } from '../support/scenes';
import { triples } from '../support/worlds';

function trianglesOf(points: Vector3[], indices: Uint32Array) {
  return triples(indices).map(([a, b, c]) => new Triangle(points[a], points[b], points[c]));
}

function edgesThrough(piercing: Triangle[], pierced: Triangle[]) {
  const edges = piercing.flatMap(({ a, b, c }) => [
    [a, b],
    [b, c],
    [c, a],
  ]);
  const [ray, hit] = [new Ray(), new Vector3()];
  return edges.filter(([from, to]) => {
    ray.set(from, to.clone().sub(from).normalize());
    const length = from.distanceTo(to);
    return pierced.some(({ a, b, c }) => ray.intersectTriangle(a, b, c, false, hit) && hit.distanceTo(from) < length);
  }).length;
}

const pointsOf = (positions: Float32Array) => triples(positions).map((point) => new Vector3(...point));

/** Its `crossings` are the edges of the cloth or the collider that pass through a face of the other, in any frame. */
async function playAgainst(build: SceneBuilder, shape: string, frameCount: number, collider = {}) {
  build.feed('collider', { friction: 1, ...collider }, shape);
  const { world, frames, last, fps } = await play(build.scene, frameCount);
  const { parts } = (await evaluate(build.scene)).results.get(shape).output.value;
  let crossings = 0;
  for (const [index, { cloth }] of frames.entries()) {
    const sheet = trianglesOf(pointsOf(cloth.positions), world.cloths[0].indices);
    const solid = parts.flatMap(({ pose, positions, indices }) => {
      const matrix = matrixAt(pose, index / fps);
      return trianglesOf(
        pointsOf(positions.at(0)).map((point) => point.applyMatrix4(matrix)),
        indices,
      );
    });
    crossings += edgesThrough(sheet, solid) + edgesThrough(solid, sheet);
  }
  return { last, crossings };
}

/** Its edges are up to 6 cm long, and no vertex is above the origin. */
function fallingSheet(solver = {}) {
  const build = new SceneBuilder(solver);
  const plane = build.node('plane', { width: 0.3, depth: 0.3, center: [0.013, 0.1, 0.009] });
  build.feed('cloth', {}, plane);
  build.feed('gravity');
  return build;
}

const turned = (build: SceneBuilder, shape: string, rotate: number[], translate = [0, 0, 0]) =>
  build.node('transform', { rotate, translate }, shape);
const wire = (build: SceneBuilder) =>
  turned(build, build.node('cylinder', { radius: 0.001, height: 1, center: [0, 0, 0] }), [90, 10, 0]);

const SHAPES: Record<string, (build: SceneBuilder) => string> = {
  'a wire': wire,
  'a needle': (build) => build.node('cylinder', { radius: 0.002, height: 1, center: [0, -0.5, 0] }),
  'a bead': (build) => build.node('sphere', { radius: 0.004, center: [0, 0, 0] }),
  "a box's corner": (build) =>
    turned(build, build.node('box', { size: [0.2, 0.2, 0.2], center: [0, 0, 0] }), [45, 0, 35.26], [0, -0.17, 0]),
  'a spike': (build) => build.node('cone', { bottomRadius: 0.05, height: 0.5, center: [0, -0.25, 0] }),
  'the top of a wall with no thickness': (build) =>
    turned(build, build.node('plane', { center: [0, 0, 0] }), [0, 0, 90], [0, -0.5, 0]),
};

describe.skipIf(!hasAdapter)('cloth', () => {
  test.each(Object.keys(SHAPES))('hangs on %s, even at Draft quality', async (name) => {
    const build = fallingSheet({ quality: 'draft' });
    const { last, crossings } = await playAgainst(build, SHAPES[name](build), 10);
    expect(crossings).toBe(0);
    expect(Math.max(...heights(last.cloth))).toBeGreaterThan(0);
    expect(Math.min(...heights(last.cloth))).toBeLessThan(-0.05);
  });

  test.each([false, true])('is carried off by a wire at 20 m/s (as triangles: %s)', async (container) => {
    const build = new SceneBuilder();
    build.feed('cloth', {}, build.node('plane', { width: 0.3, depth: 0.3, center: [0.013, 0.1, 0.009] }));
    const rising = build.animate(wire(build), 'translate', { 1: [0, 0, 0], 25: [0, 20, 0] });
    const { last, crossings } = await playAgainst(build, rising, 3, { container });
    expect(crossings).toBe(0);
    expect(mean(heights(last.cloth))).toBeGreaterThan(1.4);
  });

  test.each([false, true])('is held up by a wire when clay lands on it (as triangles: %s)', async (container) => {
    const build = fallingSheet();
    const rim = [-0.137, 0.163].map((x) => build.node('box', { size: [0.02, 0.02, 1], center: [x, 0.1, 0] }));
    build.feed('pin', {}, build.node('merge', {}, ...rim));
    build.body(build.node('box', { size: [0.16, 0.16, 0.16], center: [0, 0.3, 0] }), 'Clay');
    const { crossings } = await playAgainst(build, turned(build, wire(build), [0, 0, 0], [0, 0.09, 0]), 10, {
      container,
    });
    expect(crossings).toBe(0);
  });

  test.each([false, true])('comes to rest though it starts through a pole (as triangles: %s)', async (container) => {
    const build = fallingSheet();
    build.feed('collider');
    const pole = build.node('cylinder', { radius: 0.04, height: 1, center: [0, 0, 0] });
    const { last, crossings } = await playAgainst(build, pole, 24, { container });
    expect(crossings).toBeGreaterThan(0);
    expect(Math.max(...last.cloth.velocities.map(Math.abs))).toBeLessThan(0.2);
  });

  test("slides over a mesh's edges as Coulomb says", async () => {
    const build = new SceneBuilder();
    build.feed('cloth', { drag: 0 }, build.node('plane', { width: 0.2, depth: 0.2, center: [0, 0.008, 0] }));
    build.feed('collider', { friction: 0.3 }, build.node('plane', { width: 2, depth: 0.25, center: [0, 0, 0] }));
    build.feed('gravity', { acceleration: [5, -9.81, 0] });
    const { last } = await play(build.scene, 13);
    expect(mean(along(last.cloth.velocities, 0))).toBeCloseTo((5 - 0.3 * 9.81) / 2, 1);
  });

  test('hangs on another ribbon, though they meet edge to edge', async () => {
    const build = new SceneBuilder();
    const ribbon = (width: number, depth: number) => build.node('plane', { width, depth, center: [0, 0, 0] });
    build.feed('cloth', {}, turned(build, ribbon(0.6, 0.04), [90, 0, 0]));
    build.feed('cloth', {}, turned(build, ribbon(0.04, 0.4), [0, 0, 88], [0.013, 0.1, 0.017]));
    const ends = [-0.3, 0.3].map((x) => build.node('box', { size: [0.02, 0.1, 0.1], center: [x, 0, 0] }));
    build.feed('pin', {}, build.node('merge', {}, ...ends));
    build.feed('gravity');
    const { last } = await play(build.scene, 14);
    expect(Math.min(...heights(last.cloth))).toBeGreaterThan(-0.3);
  });

  test('comes to rest though it starts through other cloth', async () => {
    const build = fallingSheet();
    const slanted = build.node('plane', { width: 0.2, depth: 0.2, center: [0, 0, 0] });
    build.feed('cloth', {}, turned(build, slanted, [10, 0, 30], [0, 0.1, 0]));
    build.feed('collider');
    const { last } = await play(build.scene, 18);
    expect(Math.max(...last.cloth.velocities.map(Math.abs))).toBeLessThan(0.2);
  });
});
