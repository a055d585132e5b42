import { Euler, Matrix4, Quaternion, Vector3 } from 'three';
import type { Collider, Material, Triple, World } from '../../kernels/world';

export const SAND: Material = {
  model: 'drucker-prager',
  values: { density: 1600, youngsModulus: 1e6, poissonRatio: 0.3, frictionAngle: 30, cohesion: 0, volumeCorrection: 1 },
};
export const CLAY: Material = {
  model: 'von-mises',
  values: { density: 1500, youngsModulus: 5e5, poissonRatio: 0.4, yieldStress: 650, hardening: 0.2 },
};
export const JELLY: Material = { model: 'elastic', values: { density: 1000, youngsModulus: 1e5, poissonRatio: 0.35 } };

export function seededRandom(seed: number) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export function collider(
  shape: Collider['shape'],
  { center = [0, 0, 0], half = [1, 1, 1], turn = [0, 0, 0], friction = 0.5 } = {},
): Collider {
  const rotation = new Quaternion().setFromEuler(new Euler(...turn));
  const matrix = new Matrix4().compose(new Vector3(...center), rotation, new Vector3(...half));
  return { shape, friction, worldToLocal: matrix.invert().toArray() };
}

export interface Body {
  points: Triple[];
  material: Material;
  velocity?: (position: Triple) => number[];
}

export const SPACING = 0.01;

/** A lattice shaken by up to a tenth of the spacing, so that no two distances tie. */
export function block(size: number[], corner: number[], seed = 1): Triple[] {
  const random = seededRandom(seed);
  return Array.from({ length: size[0] * size[1] * size[2] }, (_, n) => {
    const cell = [n % size[0], Math.floor(n / size[0]) % size[1], Math.floor(n / size[0] / size[1])];
    return cell.map((index, axis) => corner[axis] + SPACING * (index + 0.4 + 0.2 * random())) as Triple;
  });
}

export function worldOf(bodies: Body[], settings: Partial<World> = {}): World {
  const materials = Uint32Array.from(bodies.flatMap(({ points }, index) => points.map(() => index)));
  return {
    spacing: SPACING,
    iterations: 4,
    method: 'gauss-seidel',
    smoothing: 0.01,
    gravity: [0, -9.81, 0],
    colliders: [],
    materials: bodies.map(({ material }) => material),
    particles: {
      positions: Float32Array.from(bodies.flatMap(({ points }) => points.flat())),
      velocities: Float32Array.from(
        bodies.flatMap(({ points, velocity = () => [0, 0, 0] }) => points.flatMap(velocity)),
      ),
      restVolumes: new Float32Array(materials.length).fill(SPACING ** 3),
      materials,
    },
    ...settings,
  };
}

export function triples(values: ArrayLike<number>): Triple[] {
  return Array.from({ length: values.length / 3 }, (_, i) => [values[3 * i], values[3 * i + 1], values[3 * i + 2]]);
}
