import { CylinderGeometry, PlaneGeometry, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { boundsOf, type TriangleMesh } from '../../core/geometry/mesh';
import { Random } from '../../core/numbers';
import { measureVolume, sampleVolume } from '../../core/sampling';
import { Solid } from '../../core/sampling/solid';
import { runToEnd } from '../../core/work';
import {
  ball,
  box,
  bruteWinding,
  closestPair,
  flipped,
  keepingFaces,
  merged,
  meshOf,
  pointsOf,
  probesIn,
  signedVolume,
  widestGap,
} from '../support/meshes';

const SEED = 3;
const SPACING = 0.14;

const BALL = ball(1);
const BALL_VOLUME = signedVolume(BALL);
const HOLLOW = merged(BALL, flipped(ball(0.5)));
const CUBE = box([1, 1, 1]);
const OVERLAPPING = box([1, 1, 1], [0.5, 0.25, 0]);

function jittered({ positions, indices }: TriangleMesh): TriangleMesh {
  const random = new Random(SEED);
  return { positions: positions.map((value) => value + 1e-3 * (random.next() - 0.5)), indices };
}

/** The last mesh of each row is a clean one with the same inside. */
const CASES: [string, TriangleMesh, number, TriangleMesh][] = [
  ['unwelded triangles', BALL, BALL_VOLUME, BALL],
  ['cracks between all triangles', jittered(BALL), BALL_VOLUME, BALL],
  ['cracks, inside out', flipped(jittered(BALL)), BALL_VOLUME, BALL],
  ['a third of the faces flipped', flipped(BALL, (face) => face % 3 === 0), BALL_VOLUME, BALL],
  ['every other face flipped', flipped(BALL, (face) => face % 2 === 0), BALL_VOLUME, BALL],
  ['inside out', flipped(BALL), BALL_VOLUME, BALL],
  ['double-sided faces', merged(BALL, flipped(BALL)), BALL_VOLUME, BALL],
  ['two copies in one place', merged(BALL, BALL), BALL_VOLUME, BALL],
  ['a shell within a shell', merged(BALL, ball(0.5)), BALL_VOLUME, BALL],
  ['a cavity', HOLLOW, BALL_VOLUME * (1 - 1 / 8), HOLLOW],
  ['a cavity, inside out', flipped(HOLLOW), BALL_VOLUME * (1 - 1 / 8), HOLLOW],
  ['an island in a cavity', merged(HOLLOW, ball(0.25)), BALL_VOLUME * (1 - 1 / 8 + 1 / 64), merged(HOLLOW, ball(0.25))],
  ['a box with no lid', keepingFaces(CUBE, ({ a, b, c }) => a.y + b.y + c.y < 1.5), 1, CUBE],
  ['overlapping shells', merged(CUBE, OVERLAPPING), 2 - 0.5 * 0.75, merged(CUBE, OVERLAPPING)],
  ['overlapping shells, one inside out', merged(CUBE, flipped(OVERLAPPING)), 2 - 0.5 * 0.75, merged(CUBE, OVERLAPPING)],
  ['boxes that share a face', merged(box([0.5, 1, 1], [-0.25, 0, 0]), box([0.5, 1, 1], [0.25, 0, 0])), 1, CUBE],
];

describe.each(CASES)('%s', (_name, mesh, volume, sound) => {
  test(`is measured and filled like the sound mesh (seed ${SEED})`, async () => {
    const samples = await sampleVolume(mesh, { spacing: SPACING, seed: SEED });
    const winding = bruteWinding(sound);
    const { min, max } = boundsOf(sound.positions);
    expect(Math.abs(samples.volume / volume - 1)).toBeLessThan(0.01);
    expect(Math.abs(((samples.positions.length / 3) * SPACING ** 3) / volume - 1)).toBeLessThan(0.08);
    expect(closestPair(samples.positions)).toBeGreaterThanOrEqual(samples.minDistance);
    expect(pointsOf(samples.positions).filter((point) => winding(point) < 0.5)).toEqual([]);
    const inside = probesIn(min, max, 1000).filter((probe) => winding(probe) > 0.5);
    expect(widestGap(samples.positions, inside) / SPACING).toBeLessThan(1.3);
  });
});

test.each<[string, TriangleMesh]>([
  ['a ball with a saddle-shaped hole', keepingFaces(BALL, ({ a }) => a.y < 0.45 + 0.7 * (a.x * a.x - a.z * a.z))],
  ['an open tube', meshOf(new CylinderGeometry(0.7, 0.7, 1.5, 32, 1, true))],
  ['a ball that lacks a fifth of its faces', keepingFaces(BALL, ({ a, b }) => Math.sin(999 * a.x + 77 * b.y) < 0.8)],
])('the inside of %s is where the summed solid angle passes a half', (_name, mesh) => {
  const solid = runToEnd(Solid.from(mesh));
  const probes = probesIn([-1, -1, -1], [1, 1, 1], 12_000);
  const windings = probes.map(bruteWinding(mesh));
  const wrong = probes.filter(
    (probe, i) => Math.abs(windings[i] - 0.5) > 0.01 && solid.contains(probe) !== windings[i] > 0.5,
  );
  expect(wrong).toEqual([]);
  const counted = (8 * windings.filter((winding) => winding > 0.5).length) / probes.length;
  expect(Math.abs(measureVolume(mesh) / counted - 1)).toBeLessThan(0.015);
});

test('thin plates that cross and overlap are measured once', () => {
  const t = 1e-3;
  const plates = merged(box([1, 1, t]), box([1, 1, t], [0.5, 0, 0]), box([t, 1, 1]));
  expect(Math.abs(measureVolume(plates) / (2.5 * t - t * t) - 1)).toBeLessThan(0.01);
});

test.each([1, 12])('a floor of %i divisions, a hundred times as wide, takes nothing from a prop', (divisions) => {
  const floor = meshOf(new PlaneGeometry(100, 100, divisions, divisions));
  expect(measureVolume(merged(box([1, 1, 1], [0, 0, 0.5]), floor))).toBeCloseTo(1, 2);
  const overlapping = merged(box([1, 1, 1], [0, 0, 2]), box([1, 1, 1], [0.5, 0, 2]), floor);
  expect(Math.abs(measureVolume(overlapping) / 1.5 - 1)).toBeLessThan(0.1);
});

test('a flat sheet and an empty mesh enclose nothing', () => {
  for (const divisions of [1, 12]) {
    const sheet = new PlaneGeometry(1, 1, divisions, divisions);
    expect(measureVolume(meshOf(sheet))).toBe(0);
    expect(measureVolume(meshOf(sheet.lookAt(new Vector3(1, 2, 3)).translate(3, 1, 2)))).toBe(0);
  }
  expect(measureVolume({ positions: new Float32Array(), indices: new Uint32Array() })).toBe(0);
});
