import { Vector3 } from 'three';
import { SiltError } from '../errors';
import { type TriangleMesh, usedVerticesOf } from '../geometry/mesh';
import { Random } from '../numbers';
import type { Work } from '../work';
import { expectedCount, fillSolid, fillVoxels } from './fill';
import { Scatter } from './scatter';
import { Solid } from './solid';
import { volumeOf } from './volume';
import { Voxels } from './voxels';

/**
 * What may be spent on querying the faces before voxels take over, in the units of `COST`. It is several times what a
 * clean mesh needs, and a few seconds for a small one.
 */
const MEASURE_BUDGET = { base: 3e8, perTriangle: 2000 };
const FILL_BUDGET = { base: 2e8, perTriangle: 500, perParticle: 10_000 };

const EXPOSURE_PROBES = 128;
/** How far to either side of a face to look, as a fraction of the box's diagonal. */
const PROBE_OFFSET = 1e-7;

/** A mesh's inside, measured and filled in a time that grows only with its triangles and its particles. */
export class MeshVolume {
  /** The approximate area of the faces that separate the inside from the outside. */
  private exposedArea?: number;
  /** What is left of the budget for filling. All attempts to reach an exact count draw on it. */
  private allowance = FILL_BUDGET.base;

  private constructor(
    readonly solid: Solid,
    readonly volume: number,
    private voxels?: Voxels,
  ) {}

  static *of(mesh: TriangleMesh): Work<MeshVolume> {
    const used = usedVerticesOf(mesh);
    if (!mesh.positions.every((value, i) => Number.isFinite(value) || !used[Math.floor(i / 3)]))
      throw new SiltError('The mesh has a vertex that is not finite.');
    const solid = yield* Solid.from(mesh);
    const volume = yield* volumeOf(solid, MEASURE_BUDGET.base + MEASURE_BUDGET.perTriangle * solid.triangleCount);
    if (volume !== undefined) return new MeshVolume(solid, volume);
    const voxels = yield* Voxels.from(solid);
    return new MeshVolume(solid, voxels.volume, voxels);
  }

  get area(): number {
    return (this.voxels ?? this.solid).area;
  }

  get warnings(): string[] {
    const warning =
      'The mesh has too many overlapping or sliver faces to follow exactly, so it is approximated by voxels and may lose thin parts.';
    return this.voxels ? [warning] : [];
  }

  *fill(spacing: number, seed: number): Work<Float32Array> {
    if (!this.voxels) {
      const positions = yield* this.fillExactly(spacing, seed);
      if (positions) return positions;
      this.voxels = yield* Voxels.from(this.solid);
    }
    if (this.voxels.volume === 0) {
      throw new SiltError(
        'The mesh has too many overlapping or sliver faces to fill exactly, and is too thin for voxels; remesh it.',
      );
    }
    return yield* fillVoxels(this.voxels, spacing, seed);
  }

  private *fillExactly(spacing: number, seed: number): Work<Float32Array | undefined> {
    const { solid, volume } = this;
    const { budget } = solid;
    this.exposedArea ??= yield* exposedAreaOf(solid);
    this.allowance += FILL_BUDGET.perTriangle * solid.triangleCount;
    this.allowance += FILL_BUDGET.perParticle * expectedCount({ volume, area: this.exposedArea }, spacing);
    const before = budget.spent;
    const filled = yield* budget.within(this.allowance, fillSolid(solid, volume, spacing, seed));
    this.allowance -= budget.spent - before;
    return filled?.value;
  }
}

function* exposedAreaOf(solid: Solid): Work<number> {
  const scatter = yield* Scatter.over(solid.surface.soup, (triangle) => triangle.getArea());
  const offset = PROBE_OFFSET * solid.box.getSize(new Vector3()).length();
  const normal = new Vector3();
  let exposed = 0;
  yield* scatter.sweep(EXPOSURE_PROBES, new Random(0), (spot, triangle) => {
    triangle.getNormal(normal);
    if (
      solid.contains(spot.addScaledVector(normal, -offset)) &&
      !solid.contains(spot.addScaledVector(normal, 2 * offset))
    )
      exposed++;
  });
  return (scatter.totalWeight * exposed) / EXPOSURE_PROBES;
}
