import { type Box3, Vector3 } from 'three';
import { inBatches, type Work } from '../work';
import type { GridAxis } from './grid-axis';
import { INSIDE_ABOVE, type Region, type Solid } from './solid';
import { windingGridOf } from './winding-grid';

/** A staircase has this many times the area of the surface that it follows, on average over all slopes. */
const STAIRCASE = 1.5;

/** A solid's inside as the cells of a grid. It replaces a solid whose faces overlap too much to query quickly. */
export class Voxels implements Region {
  volume = 0;
  area = 0;

  private constructor(
    readonly box: Box3,
    private readonly axes: GridAxis[],
    private readonly filled: Uint8Array,
  ) {}

  static *from({ box, shells }: Solid): Work<Voxels> {
    const { axes, windings } = yield* windingGridOf(shells, box);
    const [xs, ys, zs] = axes;
    const [row, layer] = [xs.nodes.length, xs.nodes.length * ys.nodes.length];
    const voxels = new Voxels(box, axes, new Uint8Array(windings.length));
    const { filled } = voxels;
    const node = new Vector3();
    yield* inBatches(zs.nodes.length, 1, (k) => {
      for (let j = 0, at = k * layer; j < ys.nodes.length; j++) {
        for (let i = 0; i < row; i++, at++) {
          const [x, y, z] = [xs.widthOf(i), ys.widthOf(j), zs.widthOf(k)];
          if (windings[at] > INSIDE_ABOVE && box.containsPoint(node.set(xs.nodes[i], ys.nodes[j], zs.nodes[k]))) {
            filled[at] = 1;
            voxels.volume += x * y * z;
          }
          if (k === 0) continue;
          const differs = (back: number): number => filled[at] ^ filled[at - back];
          voxels.area += (differs(1) * y * z + differs(row) * x * z + differs(layer) * x * y) / STAIRCASE;
        }
      }
    });
    return voxels;
  }

  contains(point: Vector3): boolean {
    const { axes } = this;
    const isFilled = this.at(axes[0].cellAt(point.x), axes[1].cellAt(point.y), axes[2].cellAt(point.z)) === 1;
    return isFilled && this.box.containsPoint(point);
  }

  /** Whether the outside is within `distance` along an axis. A part too thin to have a middle is not shallow. */
  isShallow({ x, y, z }: Vector3, distance: number): boolean {
    const [xs, ys, zs] = this.axes;
    const [i, j, k] = [xs.cellAt(x), ys.cellAt(y), zs.cellAt(z)];
    const isNearFace = (hasAt: (offset: number) => number): boolean =>
      hasAt(distance) < hasAt(-2 * distance) || hasAt(-distance) < hasAt(2 * distance);
    return (
      isNearFace((offset) => this.at(xs.cellAt(x + offset), j, k)) ||
      isNearFace((offset) => this.at(i, ys.cellAt(y + offset), k)) ||
      isNearFace((offset) => this.at(i, j, zs.cellAt(z + offset)))
    );
  }

  classify(centre: Vector3, halfSide: number, margin: number): 'inside' | 'outside' | 'mixed' {
    if (this.isAll(0, centre, halfSide)) return 'outside';
    return this.isAll(1, centre, halfSide + margin) ? 'inside' : 'mixed';
  }

  private at(i: number, j: number, k: number): number {
    const { axes } = this;
    return this.filled[i + axes[0].nodes.length * (j + axes[1].nodes.length * k)];
  }

  /** Whether every cell that a cube touches is filled (1), or empty (0). */
  private isAll(state: number, { x, y, z }: Vector3, halfSide: number): boolean {
    const [xs, ys, zs] = this.axes;
    const [firstI, lastI] = [xs.cellAt(x - halfSide), xs.cellAt(x + halfSide)];
    const [firstJ, lastJ] = [ys.cellAt(y - halfSide), ys.cellAt(y + halfSide)];
    for (let k = zs.cellAt(z - halfSide), lastK = zs.cellAt(z + halfSide); k <= lastK; k++) {
      for (let j = firstJ; j <= lastJ; j++)
        for (let i = firstI; i <= lastI; i++) if (this.at(i, j, k) !== state) return false;
    }
    return true;
  }
}
