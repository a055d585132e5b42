import { Box3, Quaternion, Vector3 } from 'three';
import { SiltError } from '../errors';
import type { TriangleMesh } from '../geometry/mesh';
import { soupOf } from '../geometry/soup';
import { MAX_PARTICLES, tooFine } from '../sampling/limit';
import { TriangleTree } from '../sampling/tree';
import type { Vec3 } from '../vec3';
import type { Work } from '../work';
import { poissonTile, TILE_SIDE } from './tile';

/** The times and places at which particles are emitted. A stream repeats them for as long as it is on. */
export interface EmissionPattern {
  /** Ascending, from 0 up to the period. */
  times: Float64Array;
  positions: Float32Array;
  /** In seconds. A burst never repeats, so its period is Infinity. */
  period: number;
  /** Seconds from emission until a particle leaves the nozzle, at the speed that the pattern was made for. */
  hold: number;
}

/** In spacings. It is the SPH kernel's radius, so that a particle leaving the nozzle has a full set of neighbours behind it. */
export const NOZZLE_LENGTH = 2;

/**
 * A steady stream as wide as the mesh's outline: an endless Poisson-disk column slides through the mesh at
 * `velocity`, and each point is born just before it comes out of the front. So there are no layers and no pulses.
 */
export function* streamThrough(mesh: TriangleMesh, velocity: Vec3, spacing: number): Work<EmissionPattern> {
  const speed = Math.hypot(...velocity);
  if (speed === 0) throw new SiltError('A continuous emitter needs a velocity to carry its particles away.');
  const forward = new Vector3(...velocity).normalize();
  const backward = forward.clone().negate();
  const toWorld = new Quaternion().setFromUnitVectors(new Vector3(0, 0, 1), forward);
  const toStream = toWorld.clone().invert();
  const box = new Box3();
  const point = new Vector3();
  for (const vertex of mesh.indices) {
    box.expandByPoint(point.fromArray(mesh.positions, 3 * vertex).applyQuaternion(toStream));
  }
  const size = box.expandByScalar(spacing).getSize(new Vector3());
  const length = TILE_SIDE * spacing;
  if ((size.x * size.y * length) / spacing ** 3 > MAX_PARTICLES) {
    throw tooFine(spacing, Math.sqrt((size.x * size.y * TILE_SIDE) / MAX_PARTICLES));
  }

  const tree = yield* TriangleTree.build(soupOf(mesh));
  const births: { time: number; position: Vector3 }[] = [];
  for (let x = box.min.x; x < box.max.x; x += length) {
    for (let y = box.min.y; y < box.max.y; y += length) {
      for (const offset of poissonTile()) {
        point.set(x + offset.x * spacing, y + offset.y * spacing, box.max.z).applyQuaternion(toWorld);
        let depth = Infinity;
        tree.cast(point, backward, 0, size.z, (distance) => {
          depth = Math.min(depth, distance);
        });
        if (depth === Infinity) continue;
        const behind = (((offset.z * spacing - depth) % length) + length) % length;
        births.push({
          time: behind / speed,
          position: point.clone().addScaledVector(backward, depth + NOZZLE_LENGTH * spacing),
        });
      }
      yield;
    }
  }
  if (births.length === 0)
    throw new SiltError('Seen along its velocity, its mesh is too narrow for a single particle.');
  births.sort((a, b) => a.time - b.time);
  return {
    times: Float64Array.from(births, ({ time }) => time),
    positions: Float32Array.from(births.flatMap(({ position }) => position.toArray())),
    period: length / speed,
    hold: (NOZZLE_LENGTH * spacing) / speed,
  };
}
