import { Vector3 } from 'three';
import { SiltError } from '../errors';
import type { TriangleMesh } from '../geometry/mesh';
import { soupOf } from '../geometry/soup';
import { weld } from '../geometry/weld';
import { Random } from '../numbers';
import { MIN_DISTANCE } from '../sampling/fill';
import { MAX_PARTICLES, tooFine } from '../sampling/limit';
import { PointSet, roundToFloat32 } from '../sampling/point-set';
import { Scatter } from '../sampling/scatter';
import type { Work } from '../work';

/** In spacings: as in a volume, centres stay this far inside the faces. */
const INSET = 0.4;
const ROUNDS = 60;
const FACE_ROUNDS = 12;
/** Caps the candidates tried. Overlapping faces have far more area than space, so most candidates would be wasted. */
const MOST_DARTS = { base: 1e7, perPoint: 600 };

/** Poisson-disk points in a layer centred on the surface, which need not enclose anything. */
export function* sampleShell(
  mesh: TriangleMesh,
  { spacing, thickness, seed }: { spacing: number; thickness: number; seed: number },
): Work<{ positions: Float32Array; volume: number }> {
  const scatter = yield* Scatter.over(soupOf(yield* weld(mesh)), (triangle) => triangle.getArea());
  const area = scatter.totalWeight;
  if (area === 0) throw new SiltError('The mesh has no area.');
  const wanted = Math.ceil((area * Math.max(thickness, spacing)) / spacing ** 3);
  if (wanted > MAX_PARTICLES) {
    const fitting = Math.max(Math.cbrt((area * thickness) / MAX_PARTICLES), Math.sqrt(area / MAX_PARTICLES));
    throw tooFine(spacing, fitting);
  }
  const random = new Random(seed);
  const points = new PointSet(MIN_DISTANCE * spacing, wanted);
  const depth = Math.max(thickness - 2 * INSET * spacing, 0);
  const normal = new Vector3();
  for (let round = 0; round < ROUNDS && points.count < wanted; round++) {
    if (round * wanted > MOST_DARTS.base + MOST_DARTS.perPoint * points.count) break;
    yield* scatter.sweep(wanted, random, (spot, triangle) => {
      // The two faces are laid first, as in a volume, which packs better and looks like a surface.
      const across = round < FACE_ROUNDS ? Math.round(random.next()) : random.next();
      roundToFloat32(spot.addScaledVector(triangle.getNormal(normal), depth * (across - 0.5)));
      if (!points.hasPointNear(spot)) points.add(spot);
    });
  }
  return { positions: points.positions.slice(0, 3 * points.count), volume: area * thickness };
}
