import type { World } from '../../../kernels/world';
import { collider, interval, SAND, SPACING, seededRandom, worldOf } from '../../support/worlds';

const DT = 1e-3;
/** Sliding this fast, the particles search for their neighbours in every step. */
const SPEED = (0.3 * SPACING) / DT;

export const stepsOf = (steps: number) => interval(DT, steps);

/** Sand that slides over the ground as one cube, or as cubes of `clump` particles strewn through `width` metres. */
export function heapOf(count: number, clump = count, width = 0): World {
  const random = seededRandom(1);
  const side = Math.ceil(Math.cbrt(clump));
  const positions = new Float32Array(3 * count);
  let corner = [0, 0, 0];
  for (let id = 0; id < count; id++) {
    const n = id % clump;
    if (n === 0) corner = corner.map(() => width * random());
    const cell = [n % side, Math.floor(n / side / side), Math.floor(n / side) % side];
    for (let axis = 0; axis < 3; axis++)
      positions[3 * id + axis] = corner[axis] + SPACING * (cell[axis] + 0.4 + 0.2 * random());
  }
  const particles = {
    ids: new Uint32Array(count).map((_, id) => id),
    positions,
    velocities: positions.map((_, word) => (word % 3 === 0 ? SPEED : 0)),
    restVolumes: new Float32Array(count).fill(SPACING ** 3),
    materials: new Uint32Array(count),
    bodies: new Uint32Array(count),
    pins: new Uint32Array(count),
    nozzleTimes: new Float32Array(count),
  };
  return worldOf([{ points: [], material: SAND }], { particles, colliders: [collider('ground')] });
}
