import { type BufferGeometry, Euler, Matrix4, Quaternion, Vector3 } from 'three';
import type { Interval, Material, MeshCollider, Pose, PrimitiveCollider, Triple, World } from '../../kernels/world';

export const SAND: Material = {
  name: 'sand',
  model: 'drucker-prager',
  values: { density: 1600, youngsModulus: 1e6, poissonRatio: 0.3, frictionAngle: 30, cohesion: 0, volumeCorrection: 1 },
};
export const CLAY: Material = {
  name: 'clay',
  model: 'von-mises',
  values: { density: 1500, youngsModulus: 5e5, poissonRatio: 0.4, yieldStress: 650, hardening: 0.2 },
};
export const JELLY: Material = {
  name: 'jelly',
  model: 'elastic',
  values: { density: 1000, youngsModulus: 1e5, poissonRatio: 0.35 },
};

export function seededRandom(seed: number) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export const WATER: Material = { name: 'water', model: 'water', values: { density: 1000 } };

export function placed({ center = [0, 0, 0], half = [1, 1, 1], turn = [0, 0, 0] } = {}) {
  const rotation = new Quaternion().setFromEuler(new Euler(...turn));
  return new Matrix4().compose(new Vector3(...center), rotation, new Vector3(...half)).toArray();
}

export const still = (matrix = placed()): Pose => ({ at: () => matrix, moving: false });
export const moving = (at: Pose['at']): Pose => ({ at, moving: true });

export function collider(kind: PrimitiveCollider['kind'], { friction = 0.5, stickiness = 0, ...place } = {}) {
  return { kind, friction, stickiness, pose: still(placed(place)) };
}

export function meshCollider(geometry: BufferGeometry, settings: Partial<MeshCollider> = {}): MeshCollider {
  return {
    indices: Uint32Array.from(geometry.index.array),
    positions: { at: () => Float32Array.from(geometry.attributes.position.array), moving: false },
    pose: still(),
    friction: 0.5,
    stickiness: 0,
    ...settings,
  };
}

export const interval = (dt: number, steps: number, more: Partial<Interval> = {}): Interval => ({
  start: 0,
  dt,
  steps,
  iterations: 3,
  runawaySpeed: 1e4,
  ...more,
});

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
    method: 'stress',
    smoothing: 0.01,
    gravity: [0, -9.81, 0],
    positionCorrection: true,
    colliders: [],
    meshColliders: [],
    fields: [],
    pins: [],
    cloths: [],
    materials: bodies.map(({ material }) => material),
    particles: {
      ids: materials.map((_, id) => id),
      nozzleTimes: new Float32Array(materials.length),
      pins: new Uint32Array(materials.length),
      positions: Float32Array.from(bodies.flatMap(({ points }) => points.flat())),
      velocities: Float32Array.from(
        bodies.flatMap(({ points, velocity = () => [0, 0, 0] }) => points.flatMap(velocity)),
      ),
      restVolumes: new Float32Array(materials.length).fill(SPACING ** 3),
      materials,
      bodies: materials.slice(),
    },
    ...settings,
  };
}

export function triples(values: ArrayLike<number>): Triple[] {
  return Array.from({ length: values.length / 3 }, (_, i) => [values[3 * i], values[3 * i + 1], values[3 * i + 2]]);
}
