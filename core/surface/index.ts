import { MATERIAL, type ParticleSet, valuesOf } from '../attributes/particles';
import { SiltError } from '../errors';
import type { TriangleMesh } from '../geometry/mesh';
import { vertexNormals } from '../geometry/vertex-normals';
import { inBatches, type Work } from '../work';
import { Blob, shapeBlob } from './blob';
import { contourOf } from './contour';
import { DensityGrid } from './density-grid';
import { Neighbourhood } from './neighbourhood';
import { withoutPores } from './pores';
import { inflate, smoothMesh } from './smooth';
import { transferValues, type VertexValues } from './transfer';

/** Closed and welded. Its vertices have the particles' attributes. */
export interface SurfaceMesh extends Omit<TriangleMesh, 'attributes'>, VertexValues {
  normals: Float32Array;
}

export interface SurfaceOptions {
  spacing: number;
  /** The volume of one particle of each material. */
  restVolumes: number[];
  /** How far a particle looks for the shape of its neighbours, in spacings. */
  smoothing: number;
  /** In spacings. */
  voxelSize: number;
  /** The enclosed volume, as a fraction of the particles' volume. */
  volume: number;
}

/** The surface lies where material fills this fraction of space. */
const LEVEL = 0.45;
/** In spacings: how far the surface may move to get its volume. Further in, drops would turn inside out. */
const [DEEPEST, HIGHEST] = [-0.25, 0.75];
/** In particles: a cavity this small is a chance gap between them, not a bubble. */
const LARGEST_PORE = 8;
const SMOOTHING_PASSES = 16;
/** In voxels. Beyond it, grid coordinates overflow. */
const FURTHEST = 2 ** 30;

/** The surface of one frame's particles. It follows from them alone, so frames can be meshed apart and in any order. */
export function* surfaceOf(particles: ParticleSet, options: SurfaceOptions): Work<SurfaceMesh> {
  const spacing = 1 / options.voxelSize;
  const voxel = options.voxelSize * options.spacing;
  if (!particles.positions.every((coordinate) => Math.abs(coordinate) < FURTHEST * voxel)) {
    throw new SiltError('A particle is too far from the origin to mesh: remove strays with a Kill node.');
  }
  const neighbours = new Neighbourhood(particles.positions, 1 / voxel, options.smoothing * spacing);
  const volumes = options.restVolumes.map((volume) => volume / voxel ** 3);
  const [field, blob] = [new DensityGrid(), new Blob()];
  const materials = valuesOf(particles, MATERIAL);
  let totalVolume = 0;
  yield* inBatches(particles.ids.length, 512, (point) => {
    const volume = volumes[materials[neighbours.order[point]]];
    shapeBlob(blob, neighbours, point, volume);
    field.add(blob, volume);
    totalVolume += volume;
  });

  const contour = withoutPores(yield* contourOf(field, LEVEL), LARGEST_PORE * spacing ** 3);
  yield* smoothMesh(contour, SMOOTHING_PASSES);
  const values = yield* transferValues(particles, neighbours, contour.positions);
  yield* inflate(contour, options.volume * totalVolume, DEEPEST * spacing, HIGHEST * spacing);
  return {
    ...values,
    positions: new Float32Array(contour.positions.map((coordinate) => voxel * coordinate)),
    normals: vertexNormals(contour.positions, contour.indices),
    indices: contour.indices,
  };
}
