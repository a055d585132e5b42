import type { Animated } from '../../../../kernels/world';
import { SiltError } from '../../../errors';
import type { TriangleMesh } from '../../../geometry/mesh';
import type { Faces } from '../../../geometry/pieces';
import type { ArchiveReader, StoredProperty } from '../../alembic/archive-reader';
import type { AlembicObject } from '../../alembic/hierarchy';
import { MeshBuilder } from '../builder';
import type { LayerReader } from '../layers';
import { changing, fixed } from '../motion';
import { type AddLayers, loadLayers } from './layers';
import { Series } from './series';

/** A PolyMesh, or the cage of a subdivision surface. */
export class AlembicMesh {
  private constructor(
    private readonly points: Series,
    private readonly faceSizes: Series,
    private readonly corners: Series,
    private readonly addLayers: AddLayers,
    readonly hasNormals: boolean,
    private readonly velocities?: Series,
  ) {}

  /** Absent if it was never given a sample. */
  static async load(
    archive: ArchiveReader,
    members: StoredProperty[],
    children: AlembicObject[],
  ): Promise<AlembicMesh | undefined> {
    const member = (name: string): StoredProperty | undefined => members.find((each) => each.name === name);
    const [positions, counts, indices] = ['P', '.faceCounts', '.faceIndices'].map(member);
    if (positions?.kind !== 'array' || positions.extent !== 3 || !counts || !indices) {
      throw archive.damage('a mesh lacks its points or its faces');
    }
    const points = await Series.load(archive, positions);
    const faceSizes = await Series.load(archive, counts);
    const corners = await Series.load(archive, indices);
    const velocities = await Series.load(archive, member('.velocities'));
    const addLayers = await loadLayers(archive, members, children);
    if (!points || !faceSizes || !corners) return undefined;
    return new AlembicMesh(points, faceSizes, corners, addLayers, member('N') !== undefined, velocities);
  }

  get series(): Series[] {
    return [this.points, this.faceSizes, this.corners];
  }

  /** If so, a vertex of one sample has nothing to do with the same vertex of the next. */
  get changesFaces(): boolean {
    return this.points.resizes || this.faceSizes.changes || this.corners.changes;
  }

  vertexCountAt(time: number): number {
    return this.points.lengthAt(time) / 3;
  }

  triangleCountAt(time: number): number {
    return Math.max(this.corners.lengthAt(time) - 2 * this.faceSizes.lengthAt(time), 0);
  }

  /** Its faces at a time, and their vertices at every time if the faces last. */
  shapeAt(time: number, layers: LayerReader): Faces {
    const mesh = this.meshAt(time, layers);
    const deforms = this.points.changes && !this.changesFaces;
    return { ...mesh, positions: deforms ? this.deformation() : fixed(mesh.positions), restPositions: mesh.positions };
  }

  /** The last sample at or before a time, whose vertices drift with their velocities if it has any. */
  driftingShapeAt(time: number, layers: LayerReader): Faces {
    const mesh = this.meshAt(time, layers);
    const [points, velocities] = [this.points.at(time), this.velocities?.at(time)];
    if (velocities?.length !== points.length) return { ...mesh, positions: fixed(mesh.positions) };
    const sampled = this.points.timeOf(this.points.intervalAt(time).from);
    const drift = changing((now) =>
      new Float32Array(points).map((value, i) => value + (now - sampled) * velocities[i]),
    );
    return { ...mesh, positions: drift };
  }

  private meshAt(time: number, layers: LayerReader): TriangleMesh {
    const [points, sizes, stored] = this.series.map((series) => series.at(time));
    const builder = new MeshBuilder(layers, { isClockwise: true });
    builder.addVertices(points);
    let first = 0;
    for (const size of sizes) {
      if (!(size >= 0 && first + size <= stored.length))
        throw new SiltError('a mesh has more faces than corners for them');
      builder.addPolygon(stored.subarray(first, first + size));
      first += size;
    }
    if (first !== stored.length) throw new SiltError('a mesh has corners that belong to no face');
    this.addLayers(builder, time);
    return builder.finish();
  }

  private deformation(): Animated<Float32Array> {
    return changing((time) => {
      const { from, to, fraction } = this.points.intervalAt(time);
      const points = new Float32Array(this.points.sample(from));
      if (fraction === 0) return points;
      const next = this.points.sample(to);
      return points.map((value, i) => value + fraction * (next[i] - value));
    });
  }
}
