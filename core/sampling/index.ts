import { Vector3 } from 'three';
import { SiltError } from '../errors';
import type { TriangleMesh } from '../geometry/mesh';
import { cubeRoot } from '../numbers';
import { counted, rounded } from '../wording';
import { runInSlices, runToEnd, type Work } from '../work';
import { expectedCount, MIN_DISTANCE, spacingFor } from './fill';
import { MAX_PARTICLES, tooFine } from './limit';
import { MeshVolume } from './mesh-volume';

export { MAX_PARTICLES };

export interface Samples {
  /** x y z for each point. */
  positions: Float32Array;
  /** The volume of the interior, which does not depend on the spacing. */
  volume: number;
  /** There is about one point per spacing cubed. */
  spacing: number;
  /** No two points are closer than this. */
  minDistance: number;
  warnings: string[];
}

/** Past this many spacings from the origin, a float32 is coarser than a sixteenth of a spacing. */
const FARTHEST = 400_000;
/** The fraction of surplus points that may be dropped to reach an exact count. */
const SURPLUS = 0.03;
const COUNT_ATTEMPTS = 16;
/** A mesh that fills less of its box than this is mostly open sheets, whose area voxels would miss. */
const DENSE = 0.05;

/** The volume of the inside region: overlaps count once, cavities not at all. */
export function measureVolume(mesh: TriangleMesh): number {
  return runToEnd(MeshVolume.of(mesh)).volume;
}

/** Like `measureVolume`, but cancellable, and with a warning if the volume is approximate. */
export async function describeVolume(
  mesh: TriangleMesh,
  signal?: AbortSignal,
): Promise<Pick<Samples, 'volume' | 'warnings'>> {
  const { volume, warnings } = await runInSlices(MeshVolume.of(mesh), signal);
  return { volume, warnings };
}

/** Volume and area. Duplicate faces count once, and a dense heap of faces has the area of its outer surface. */
export function measureExtent(mesh: TriangleMesh): { volume: number; area: number } {
  const { volume, area, solid } = runToEnd(MeshVolume.of(mesh));
  const { x, y, z } = solid.box.getSize(new Vector3());
  return { volume, area: volume > DENSE * x * y * z ? area : solid.area };
}

/** Fills a mesh with Poisson-disk points. The same mesh, spacing and seed give the same bytes. */
export function sampleVolume(
  mesh: TriangleMesh,
  options: { spacing: number; seed: number; signal?: AbortSignal },
): Promise<Samples> {
  return runInSlices(fillAtSpacing(mesh, options.spacing, options.seed), options.signal);
}

/** Like `sampleVolume`, at the spacing that gives exactly `count` points. */
export function sampleCount(
  mesh: TriangleMesh,
  options: { count: number; seed: number; signal?: AbortSignal },
): Promise<Samples> {
  return runInSlices(fillToCount(mesh, options.count, options.seed), options.signal);
}

function* fillAtSpacing(mesh: TriangleMesh, spacing: number, seed: number): Work<Samples> {
  if (!(spacing > 0 && spacing < Infinity)) throw new SiltError(`The spacing must be above zero, not ${spacing}.`);
  const body = yield* enclosedBody(mesh);
  const tooCoarse = (): SiltError =>
    new SiltError(`No particle fits at a spacing of ${rounded(spacing)}; try ${rounded(spacingFor(body, 1000))}.`);
  const finest = spacingFor(body, MAX_PARTICLES);
  if (spacing > Math.max(...body.solid.box.getSize(new Vector3()))) throw tooCoarse();
  if (expectedCount(body, spacing) > MAX_PARTICLES) throw tooFine(spacing, finest);
  const samples = yield* sample(body, spacing, seed);
  const count = samples.positions.length / 3;
  if (count === 0) throw tooCoarse();
  if (count > MAX_PARTICLES) throw tooFine(spacing, Math.max(finest, spacing * cubeRoot(count / MAX_PARTICLES)));
  return samples;
}

function* fillToCount(mesh: TriangleMesh, count: number, seed: number): Work<Samples> {
  if (!Number.isInteger(count) || count < 1 || count > MAX_PARTICLES) {
    throw new SiltError(
      `The count must be a whole number from 1 to ${MAX_PARTICLES.toLocaleString('en-US')}, not ${count}.`,
    );
  }
  const body = yield* enclosedBody(mesh);
  const aim = count * (1 + SURPLUS / 2);
  let spacing = spacingFor(body, aim);
  let best: Samples | undefined;
  for (let attempt = 1; attempt <= (best ? COUNT_ATTEMPTS : 4 * COUNT_ATTEMPTS); attempt++) {
    const samples = yield* sample(body, spacing, seed);
    const found = samples.positions.length / 3;
    if (found >= count && (!best || found < best.positions.length / 3)) best = samples;
    if (found >= count && found <= count * (1 + SURPLUS)) break;
    spacing *= cubeRoot(Math.max(found, aim / 8) / aim);
  }
  if (!best) throw new SiltError(`The mesh is too thin to hold ${counted(count, 'particle')}.`);
  return { ...best, positions: best.positions.slice(0, 3 * count) };
}

function* sample(body: MeshVolume, spacing: number, seed: number): Work<Samples> {
  const { min, max } = body.solid.box;
  const reach = Math.max(...[...min, ...max].map(Math.abs));
  if (reach > FARTHEST * spacing) {
    throw new SiltError(
      `The mesh reaches ${rounded(reach)} from the origin, too far for a spacing of ${rounded(spacing)}; move it closer or use ${rounded((1.01 * reach) / FARTHEST)}.`,
    );
  }
  const positions = yield* body.fill(spacing, seed);
  return { positions, volume: body.volume, spacing, minDistance: MIN_DISTANCE * spacing, warnings: body.warnings };
}

function* enclosedBody(mesh: TriangleMesh): Work<MeshVolume> {
  const body = yield* MeshVolume.of(mesh);
  if (body.volume === 0) throw new SiltError('The mesh encloses no volume; give it thickness or close its holes.');
  return body;
}
