import { Box3, Vector3 } from 'three';
import type { TriangleMesh } from '../geometry/mesh';
import { joinSoups, type Soup, turnOver } from '../geometry/triangles';
import { weld } from '../geometry/weld';
import type { Work } from '../work';
import { Budget } from './budget';
import { orientShells } from './orient';
import { findShells, type Shell } from './shells';
import { SolidAngleField } from './solid-angle';
import { TriangleTree } from './tree';

/** Just above 0.5, which is the winding number right behind a single flat sheet. */
export const INSIDE_ABOVE = 0.5 + 1e-6;

/** How far past a face, as a fraction of the distance asked about, to test for the outside. */
const PROBE_OFFSET = 1e-3;

/** A lone triangle or quad, whose cap would only cancel it. */
const isFragment = ({ faces }: Shell): boolean => faces.length <= 2 * 9;

/** The queries that are needed to fill a region with points. */
export type Region = Pick<Solid, 'box' | 'contains' | 'isShallow' | 'classify'>;

/**
 * The region where a mesh's generalised winding number (Jacobson et al. 2013) is over a half.
 *
 * With its holes capped the mesh is closed, and its winding number is a count of crossings along one ray. Taking
 * the caps' solid angle away again gives the mesh's own number, at a cost that grows only with the holes.
 */
export class Solid {
  private readonly probe = new Vector3();

  private constructor(
    /** Shells and their caps. */
    readonly closed: TriangleTree,
    /** What must be added to `closed` to give the mesh: the caps reversed, and fragments not worth capping. */
    readonly remainder: SolidAngleField | undefined,
    /** Every face that may bound the region: `closed` and the fragments. */
    readonly surface: TriangleTree,
    /** With their faces pointing outwards. */
    readonly shells: Shell[],
    readonly box: Box3,
    /** The signed volume of `closed`, in which overlaps count twice. */
    readonly signedVolume: number,
    readonly area: number,
    /** The shells with no hole. */
    readonly watertight: Pick<Shell, 'area' | 'volume'>[],
  ) {}

  static *from(mesh: TriangleMesh): Work<Solid> {
    const shells = yield* findShells(yield* weld(mesh));
    yield* orientShells(shells);
    const capped = shells.filter((shell) => !isFragment(shell));
    const fragments = shells.filter(isFragment).map(({ faces }) => faces);
    const budget = new Budget();
    const treeOf = (soup: Soup): Work<TriangleTree> => TriangleTree.build(soup, budget);
    const closed = yield* treeOf(joinSoups(capped.flatMap(({ faces, caps }) => [faces, caps])));
    const open = joinSoups([turnOver(joinSoups(capped.map(({ caps }) => caps))), joinSoups(fragments)]);
    return new Solid(
      closed,
      open.length > 0 ? yield* SolidAngleField.build(yield* treeOf(open)) : undefined,
      fragments.length > 0 ? yield* treeOf(joinSoups([closed.soup, joinSoups(fragments)])) : closed,
      shells,
      shells.reduce((box, shell) => box.union(shell.box), new Box3()),
      capped.reduce((sum, shell) => sum + shell.volume, 0),
      shells.reduce((sum, shell) => sum + shell.area, 0),
      capped.filter(({ caps }) => caps.length === 0).map(({ area, volume }) => ({ area, volume })),
    );
  }

  /** Every query is charged to this. */
  get budget(): Budget {
    return this.closed.budget;
  }

  get triangleCount(): number {
    return this.surface.soup.length / 9;
  }

  contains(point: Vector3): boolean {
    if (!this.box.containsPoint(point)) return false;
    return this.closed.crossingsFrom(point) + (this.remainder?.at(point) ?? 0) > INSIDE_ABOVE;
  }

  /** Whether an inside point is within `distance` of the outside. Faces buried in another shell do not count. */
  isShallow(point: Vector3, distance: number): boolean {
    const { probe } = this;
    return this.surface.comesWithin(point, distance, (nearest) => {
      probe.subVectors(nearest, point).setLength(PROBE_OFFSET * distance);
      return !this.contains(probe.add(nearest));
    });
  }

  /** Whether a cube is wholly inside by `margin` or more, wholly outside, or perhaps neither. */
  classify(centre: Vector3, halfSide: number, margin: number): 'inside' | 'outside' | 'mixed' {
    const radius = Math.sqrt(3) * halfSide;
    if (this.box.distanceToPoint(centre) > radius) return 'outside';
    if (this.surface.comesWithin(centre, radius + margin)) return 'mixed';
    const smooth = this.remainder?.at(centre) ?? 0;
    const excess = this.closed.crossingsFrom(centre) + smooth - INSIDE_ABOVE;
    // Near a hole the winding number crosses 0.5 where there is no face.
    for (let corner = 0; this.remainder && corner < 8; corner++) {
      this.probe.set(corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, corner & 4 ? 1 : -1).multiplyScalar(halfSide);
      if (2 * Math.abs(this.remainder.at(this.probe.add(centre)) - smooth) > Math.abs(excess)) return 'mixed';
    }
    return excess > 0 ? 'inside' : 'outside';
  }
}
