// After Yu and Turk 2013, "Reconstructing surfaces of particle-based fluids using anisotropic kernels".
import { MathUtils } from 'three';
import type { Neighbourhood } from './neighbourhood';

/** One over the integral of (1 - q²)³ within the unit ball. */
const PEAK = 315 / (64 * Math.PI);

/** A particle's volume, spread as (1 - q²)³ over the ellipsoid q² = dᵀ M⁻¹ d < 1. `xx` to `yz` are M. */
export class Blob {
  x = 0;
  y = 0;
  z = 0;
  xx = 0;
  yy = 0;
  zz = 0;
  xy = 0;
  xz = 0;
  yz = 0;

  get determinant(): number {
    const { xx, yy, zz, xy, xz, yz } = this;
    return xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
  }

  /** The fraction of space that it fills at its middle. */
  peakFor(volume: number): number {
    return (PEAK * volume) / Math.sqrt(this.determinant);
  }
}

/** Points that fill space, weighed as `Neighbourhood` does, have a variance of reach² over this along each axis. */
const REACH_SQUARED_PER_VARIANCE = 11;
/** How far a blob moves towards the middle of its neighbours, which smooths out the scatter of the particles. */
const CENTRING = 0.5;
/** In spacings: the radius of blob that turns a lone particle into the largest drop. */
const LONE_RADIUS = 1;
/** The fractions of space that a neighbourhood fills where it is only spray, and where it is a body. */
const [SPRAY_FILL, BODY_FILL] = [0.55, 0.9];

/**
 * Shapes a blob like its neighbours: round and wide within a body, flat in a sheet, long in a thread, and a small
 * drop alone. It changes continuously as they move, and so does the surface.
 */
export function shapeBlob(blob: Blob, neighbours: Neighbourhood, point: number, volume: number): void {
  const { points, found, weights, reach } = neighbours;
  const [x, y, z] = [points[3 * point], points[3 * point + 1], points[3 * point + 2]];
  let [total, meanX, meanY, meanZ, xx, yy, zz, xy, xz, yz] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let index = neighbours.search(x, y, z) - 1; index >= 0; index--) {
    const weight = weights[index];
    const dx = points[3 * found[index]] - x;
    const dy = points[3 * found[index] + 1] - y;
    const dz = points[3 * found[index] + 2] - z;
    total += weight;
    meanX += weight * dx;
    meanY += weight * dy;
    meanZ += weight * dz;
    xx += weight * dx * dx;
    yy += weight * dy * dy;
    zz += weight * dz * dz;
    xy += weight * dx * dy;
    xz += weight * dx * dz;
    yz += weight * dy * dz;
  }
  meanX /= total;
  meanY /= total;
  meanZ /= total;
  const least = (LONE_RADIUS * Math.cbrt(volume)) ** 2;
  const stretch = REACH_SQUARED_PER_VARIANCE * (1 - least / (reach * reach));
  blob.xx = stretch * (xx / total - meanX * meanX) + least;
  blob.yy = stretch * (yy / total - meanY * meanY) + least;
  blob.zz = stretch * (zz / total - meanZ * meanZ) + least;
  blob.xy = stretch * (xy / total - meanX * meanY);
  blob.xz = stretch * (xz / total - meanX * meanZ);
  blob.yz = stretch * (yz / total - meanY * meanZ);

  // Spread out like this, spray would be too thin to show. So where neighbours are few, it stays a drop.
  const trust = MathUtils.smoothstep(total * blob.peakFor(volume), SPRAY_FILL, BODY_FILL);
  blob.x = x + trust * CENTRING * meanX;
  blob.y = y + trust * CENTRING * meanY;
  blob.z = z + trust * CENTRING * meanZ;
  blob.xx = MathUtils.lerp(least, blob.xx, trust);
  blob.yy = MathUtils.lerp(least, blob.yy, trust);
  blob.zz = MathUtils.lerp(least, blob.zz, trust);
  blob.xy *= trust;
  blob.xz *= trust;
  blob.yz *= trust;
}
