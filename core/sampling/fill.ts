import { cubeRoot, Random } from '../numbers';
import type { Work } from '../work';
import { fillInterior } from './interior';
import { PointSet } from './point-set';
import type { Solid } from './solid';
import { CLEARANCE, fillThinParts, laySurfaceLayer } from './surface-layer';
import type { Voxels } from './voxels';

/** In spacings: the distance at which a saturated fill has one point per spacing cubed. */
export const MIN_DISTANCE = 0.854;
/** In spacings: the depth at which the surface layer represents just the volume around it, and biases no count. */
const LAYER_DEPTH = 0.4;
/** Points per spacing squared of surface, for a plate too thin to have an interior. */
const PLATE_DENSITY = 0.43;
/** In spacings: the depth at which a fill with no surface layer has no surface bias. */
const VOXEL_DEPTH = 0.26;

interface Extent {
  volume: number;
  area: number;
}

export function expectedCount({ volume, area }: Extent, spacing: number): number {
  return Math.max(volume / spacing, PLATE_DENSITY * area) / (spacing * spacing);
}

/** The inverse of `expectedCount`. */
export function spacingFor({ volume, area }: Extent, count: number): number {
  return Math.max(cubeRoot(volume / count), Math.sqrt((PLATE_DENSITY * area) / count));
}

/** Poisson-disk points, ordered so that the last can be dropped with least harm: they filled the smallest gaps. */
export function* fillSolid(solid: Solid, volume: number, spacing: number, seed: number): Work<Float32Array> {
  const random = new Random(seed);
  const points = new PointSet(MIN_DISTANCE * spacing, expectedCount({ volume, area: solid.area }, spacing));
  const depth = LAYER_DEPTH * spacing;
  yield* laySurfaceLayer(solid, points, depth, random);
  yield* fillInterior(solid, points, CLEARANCE * depth, random);
  const interiorEnd = 3 * points.count;
  yield* fillThinParts(solid, points, depth, random);
  const thin = points.positions.subarray(interiorEnd, 3 * points.count);
  const ordered = new Float32Array(3 * points.count);
  ordered.set(thin);
  ordered.set(points.positions.subarray(0, interiorEnd), thin.length);
  return ordered;
}

/** Fills voxels with Poisson-disk points. A surface layer would only show the voxels' steps, so there is none. */
export function* fillVoxels(voxels: Voxels, spacing: number, seed: number): Work<Float32Array> {
  const points = new PointSet(MIN_DISTANCE * spacing, voxels.volume / (spacing * spacing * spacing));
  yield* fillInterior(voxels, points, VOXEL_DEPTH * spacing, new Random(seed));
  return points.positions.slice(0, 3 * points.count);
}
