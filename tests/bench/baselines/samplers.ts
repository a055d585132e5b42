import type { TriangleMesh } from '../../../core/geometry/mesh';
import { sampleVolume } from '../../../core/sampling';
import { Solid } from '../../../core/sampling/solid';
import { runToEnd } from '../../../core/work';
import { bridson } from './bridson';

/** In spacings. Bridson's method leaves more gaps than Silt's, and needs this distance for as many points. */
const BRIDSON_DISTANCE = 0.836;

export const bySilt = async (mesh: TriangleMesh, spacing: number) =>
  (await sampleVolume(mesh, { spacing, seed: 1 })).positions;

export const byBridson = (mesh: TriangleMesh, spacing: number, isLazy: boolean) =>
  bridson(runToEnd(Solid.from(mesh)), BRIDSON_DISTANCE * spacing, isLazy);
