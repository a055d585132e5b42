import { SiltError } from '../../errors';
import { UNPAINTED } from '../../geometry/color';
import type { TriangleMesh } from '../../geometry/mesh';
import { checkTriangleCount, checkVertexCount } from './limits';
import { triangulate } from './triangulate';

export interface BuiltMesh {
  mesh: TriangleMesh;
  /** For each vertex of the mesh, its number among those that were added. */
  origins: Uint32Array;
}

/** Gathers vertices and polygons in any order, and checks what every format has in common. */
export class MeshBuilder {
  vertexCount = 0;
  private triangleCount = 0;
  private positions = new Float32Array(3 * 1024);
  /** For each polygon, its number of corners and then the corners. */
  private polygons = new Float64Array(4096);
  private polygonsEnd = 0;
  /** Laid out like `polygons`. */
  private cornerColors?: Uint32Array;
  private vertexColors?: ArrayLike<number>;

  /** `firstIndex` is what the format calls its first vertex, for messages. */
  constructor(private readonly firstIndex = 0) {}

  addVertex(x: number, y: number, z: number): void {
    checkVertexCount(this.vertexCount + 1);
    const at = 3 * this.vertexCount++;
    if (at === this.positions.length) this.positions = copied(this.positions, new Float32Array(2 * at));
    this.positions[at] = x;
    this.positions[at + 1] = y;
    this.positions[at + 2] = z;
  }

  /** Takes x y z triples. */
  addVertices(points: ArrayLike<number>): void {
    checkVertexCount(this.vertexCount + points.length / 3);
    for (let at = 0; at < points.length; at += 3) this.addVertex(points[at], points[at + 1], points[at + 2]);
  }

  /** A packed colour for each vertex. Those given with a polygon come first. */
  paintVertices(colors: ArrayLike<number> | undefined): void {
    this.vertexColors = colors;
  }

  /** Takes three or more corners, counted from zero, and perhaps a packed colour for each. */
  addPolygon(corners: number[], colors?: number[]): void {
    this.triangleCount += corners.length - 2;
    checkTriangleCount(this.triangleCount);
    const end = this.polygonsEnd + 1 + corners.length;
    if (end > this.polygons.length) this.polygons = copied(this.polygons, new Float64Array(2 * end));
    this.polygons[this.polygonsEnd++] = corners.length;
    if (colors) {
      this.cornerColors ??= new Uint32Array();
      if (end > this.cornerColors.length) this.cornerColors = copied(this.cornerColors, new Uint32Array(2 * end));
      this.cornerColors.set(colors, this.polygonsEnd);
    }
    for (const corner of corners) this.polygons[this.polygonsEnd++] = corner;
  }

  /** Adds the polygon whose corners are the latest vertices. */
  closePolygon(cornerCount: number): void {
    const corners: number[] = [];
    for (let vertex = this.vertexCount - cornerCount; vertex < this.vertexCount; vertex++) corners.push(vertex);
    this.addPolygon(corners);
  }

  finish(): TriangleMesh {
    if (this.triangleCount === 0) throw new SiltError('it holds no faces');
    return this.finishPiece().mesh;
  }

  /** As `finish`, but the mesh may be empty. */
  finishPiece(): BuiltMesh {
    const { cornerColors, vertexColors } = this;
    const indices = new Uint32Array(3 * this.triangleCount);
    const colors = (cornerColors || vertexColors) && new Uint32Array(indices.length);
    let filled = 0;
    for (let at = 0; at < this.polygonsEnd; at += this.polygons[at] + 1) {
      const corners: number[] = [];
      for (let i = 1; i <= this.polygons[at]; i++) corners.push(this.checked(this.polygons[at + i]));
      for (const corner of triangulate(corners, this.positions)) {
        if (colors) colors[filled] = cornerColors?.[at + 1 + corner] || vertexColors?.[corners[corner]] || UNPAINTED;
        indices[filled++] = corners[corner];
      }
    }
    const built = this.withoutUnusedVertices(indices.slice(0, filled));
    if (colors) built.mesh.cornerColors = colors.slice(0, filled);
    return built;
  }

  private checked(vertex: number): number {
    if (!Number.isInteger(vertex) || vertex < 0 || vertex >= this.vertexCount) {
      throw new SiltError(`a face uses vertex ${vertex + this.firstIndex}, but the file has ${this.vertexCount}`);
    }
    const { positions } = this;
    if (!Number.isFinite(positions[3 * vertex] + positions[3 * vertex + 1] + positions[3 * vertex + 2])) {
      throw new SiltError(`vertex ${vertex + this.firstIndex} has a coordinate that is not a finite number`);
    }
    return vertex;
  }

  private withoutUnusedVertices(indices: Uint32Array): BuiltMesh {
    const used = new Uint8Array(this.vertexCount);
    for (const vertex of indices) used[vertex] = 1;
    const renumbered = new Uint32Array(this.vertexCount);
    const origins = new Uint32Array(this.vertexCount);
    let kept = 0;
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      if (!used[vertex]) continue;
      for (let axis = 0; axis < 3; axis++) this.positions[3 * kept + axis] = this.positions[3 * vertex + axis];
      origins[kept] = vertex;
      renumbered[vertex] = kept++;
    }
    const mesh = { positions: this.positions.slice(0, 3 * kept), indices: indices.map((vertex) => renumbered[vertex]) };
    return { mesh, origins: origins.subarray(0, kept) };
  }
}

function copied<T extends Float32Array | Float64Array | Uint32Array>(from: T, into: T): T {
  into.set(from);
  return into;
}
