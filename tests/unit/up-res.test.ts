import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { COLOR, RADIUS } from '../../core/attributes/derived';
import type { ParticleSet } from '../../core/attributes/particles';
import { particlesAt, pointAttribute, valuesOf } from '../../core/attributes/particles';
import { type GrainOptions, scatterGrains } from '../../core/upres/grains';
import { runToEnd } from '../../core/work';
import { STRESS } from '../../kernels/channels';
import { closestPair, pointsOf } from '../support/meshes';
import { randomFrame } from '../support/particle-files';
import { particlesAtRest } from '../support/particles';

const SPACING = 0.1;
const OPTIONS: GrainOptions = { count: 8, spread: 0.8, size: 1, sizeVariation: 0.3, colorVariation: 0.1, seed: 1 };
const grainsOf = (particles: ParticleSet, options: Partial<GrainOptions> = {}) =>
  runToEnd(scatterGrains(particles, { ...OPTIONS, ...options }));

function frame(seed: number): ParticleSet {
  const { ids, positions, velocities } = randomFrame(500, seed);
  return particlesAtRest(positions, SPACING, {
    ids,
    velocities,
    attributes: [pointAttribute(STRESS, positions.slice(0, 500))],
  });
}

/** Each grain's place beside its particle. */
function offsetsOf(particles: ParticleSet, options: Partial<GrainOptions> = {}): Vector3[] {
  const parents = pointsOf(particles.positions);
  return pointsOf(grainsOf(particles, options).positions).map((grain, index) => grain.sub(parents[index >> 3]));
}

test("grains are sorted by lasting ids, and have their particle's velocity and quantities", () => {
  const particles = frame(1);
  const grains = grainsOf(particles, { count: 3 });
  expect([...grains.ids]).toEqual([...particles.ids].flatMap((id) => [3 * id, 3 * id + 1, 3 * id + 2]));
  expect(pointsOf(grains.velocities)).toEqual(pointsOf(particles.velocities).flatMap((each) => [each, each, each]));
  expect([...valuesOf(grains, STRESS)]).toEqual([...valuesOf(particles, STRESS)].flatMap((each) => [each, each, each]));
});

test('a grain moves exactly as its particle does, and keeps its size and colour', () => {
  const [before, after] = [offsetsOf(frame(1)), offsetsOf(frame(2))];
  expect(Math.max(...before.map((offset, index) => offset.distanceTo(after[index])))).toBeLessThan(1e-5);
  for (const attribute of [RADIUS, COLOR])
    expect(valuesOf(grainsOf(frame(2)), attribute)).toEqual(valuesOf(grainsOf(frame(1)), attribute));
});

test('the births and deaths of other particles leave a grain alone', () => {
  const [survivor, itsGrains] = [Uint32Array.of(77), new Uint32Array(8).map((_, index) => 8 * 77 + index)];
  expect(grainsOf(particlesAt(frame(1), survivor))).toEqual(particlesAt(grainsOf(frame(1)), itsGrains));
  expect(grainsOf(particlesAtRest([], SPACING)).ids).toHaveLength(0);
});

test('grains fill the ball around a particle evenly and apart, in another way for each particle and seed', () => {
  const offsets = offsetsOf(frame(1)).map((offset) => offset.divideScalar(OPTIONS.spread * SPACING));
  expect(Math.max(...offsets.map((offset) => offset.length()))).toBeCloseTo(1, 2);
  expect(offsets.filter((offset) => offset.length() < Math.cbrt(0.5)).length / offsets.length).toBeCloseTo(0.5, 1);
  expect(offsets.reduce((sum, offset) => sum.add(offset), new Vector3()).length() / offsets.length).toBeLessThan(0.02);
  expect(closestPair(Float32Array.from(offsets.slice(0, 8).flatMap((offset) => offset.toArray())))).toBeGreaterThan(
    0.3,
  );
  expect(offsets[0].distanceTo(offsets[8])).toBeGreaterThan(0.01);
  expect(offsetsOf(frame(1), { seed: 2 })[0].distanceTo(offsetsOf(frame(1))[0])).toBeGreaterThan(0.001);
});

test.each([0, 0.3, 0.9])('grains whose radii vary by %d have the volume of the particles', (sizeVariation) => {
  const radii = valuesOf(grainsOf(frame(1), { sizeVariation }), RADIUS);
  expect(radii.reduce((sum, radius) => sum + radius ** 3, 0) / (500 * (SPACING / 2) ** 3)).toBeCloseTo(1, 1);
  expect(Math.min(...radii) / Math.max(...radii)).toBeCloseTo((1 - sizeVariation) / (1 + sizeVariation), 2);
});

test('too many grains, or ids past 31 bits, are refused with the count that fits', () => {
  const many = particlesAtRest(new Float32Array(300_000), SPACING);
  expect(() => grainsOf(many, { count: 1000 })).toThrow('room for 640 grains each');
  const late = particlesAtRest([0, 0, 0], SPACING, { ids: Uint32Array.of(2 ** 29 - 1) });
  expect(() => grainsOf(late, { count: 5 })).toThrow('room for 4 grains each');
  expect(grainsOf(late, { count: 4 }).ids[3]).toBe(2 ** 31 - 1);
});
