import type { AttributeDeclaration } from '../../attributes/table';
import { SiltError } from '../../errors';
import type { Polygons, TriangleMesh } from '../../geometry/mesh';
import type { FileOrder, LayerReader, LayerSource } from './layers';
import { checkTriangleCount, checkVertexCount } from './limits';
import { NumberList } from './number-list';
import { triangulate } from './triangulate';

/** How a format differs from the rest. */
export interface FormatRules {
  /** The number of its first vertex, for messages. */
  firstIndex?: number;
  isClockwise?: boolean;
  /** Otherwise a quad is split from its first corner. */
  splitsShorterDiagonal?: boolean;
}

/** Gathers vertices, polygons and layers in any order, and checks what every format has in common. */
export class MeshBuilder {
  private readonly positions = new NumberList(Float32Array);
  /** These two list every face of the file, so that layers line up, including those with too few corners to keep. */
  private readonly counts = new NumberList(Uint32Array);
  private readonly vertices = new NumberList(Uint32Array);
  private readonly sources: LayerSource[] = [];
  private triangleCount = 0;
  private skippedFaces = 0;

  constructor(
    private readonly layers: LayerReader,
    private readonly rules: FormatRules = {},
  ) {}

  get vertexCount(): number {
    return this.positions.length / 3;
  }

  get cornerCount(): number {
    return this.vertices.length;
  }

  get faceCount(): number {
    return this.counts.length;
  }

  addVertex(x: number, y: number, z: number): void {
    checkVertexCount(this.vertexCount + 1);
    this.positions.push(x);
    this.positions.push(y);
    this.positions.push(z);
  }

  /** Takes x y z triples. */
  addVertices(points: ArrayLike<number>): void {
    checkVertexCount(this.vertexCount + points.length / 3);
    this.positions.reserve(points.length);
    for (let at = 0; at < points.length; at += 3) this.addVertex(points[at], points[at + 1], points[at + 2]);
  }

  /** Takes vertex numbers from zero. Some exporters list a loose edge as a face, which is skipped. */
  addPolygon(corners: ArrayLike<number>): void {
    const isKept = corners.length >= 3;
    if (isKept) this.triangleCount += corners.length - 2;
    else this.skippedFaces++;
    checkTriangleCount(this.triangleCount);
    this.counts.push(corners.length);
    for (let k = 0; k < corners.length; k++) {
      if (isKept && corners[k] !== corners[k] >>> 0) throw this.missing(corners[k]);
      this.vertices.push(corners[k]);
    }
  }

  /** Adds the polygon whose corners are the latest vertices. */
  closePolygon(cornerCount: number): void {
    const corners: number[] = [];
    for (let vertex = this.vertexCount - cornerCount; vertex < this.vertexCount; vertex++) corners.push(vertex);
    this.addPolygon(corners);
  }

  /** `read` is called when the mesh is finished. */
  addLayer(declaration: AttributeDeclaration, read: LayerSource['read'], name?: string): void {
    this.sources.push({ declaration, read, name });
  }

  /** The mesh may have no faces. */
  finish(): TriangleMesh {
    const positions = this.positions.trimmed();
    const { counts, vertices, order } = this.keptFaces();
    this.check(positions, vertices);
    const mesh: TriangleMesh = { positions, indices: vertices };
    if (vertices.length > 3 * counts.length) {
      mesh.polygons = { counts, vertices, triangleCorners: this.triangleCornersOf(counts, vertices, positions) };
      mesh.indices = mesh.polygons.triangleCorners.map((corner) => vertices[corner]);
    }
    const attributes = this.layers.columnsOf(mesh, this.sources, order);
    return attributes.length > 0 ? { ...mesh, attributes } : mesh;
  }

  /** The faces with three corners or more, counter-clockwise. */
  private keptFaces(): Omit<Polygons, 'triangleCorners'> & { order: FileOrder } {
    const { isClockwise } = this.rules;
    if (this.skippedFaces === 0 && !isClockwise) {
      return { counts: this.counts.trimmed(), vertices: this.vertices.trimmed(), order: {} };
    }
    const [counts, vertices] = [this.counts.view(), this.vertices.view()];
    const face = new Uint32Array(counts.length - this.skippedFaces);
    const corner = new Uint32Array(this.triangleCount + 2 * face.length);
    for (let f = 0, first = 0, faces = 0, corners = 0; f < counts.length; first += counts[f++]) {
      if (counts[f] < 3) continue;
      face[faces++] = f;
      for (let k = 0; k < counts[f]; k++) corner[corners++] = first + (isClockwise ? counts[f] - 1 - k : k);
    }
    return { counts: face.map((f) => counts[f]), vertices: corner.map((c) => vertices[c]), order: { face, corner } };
  }

  private check(positions: Float32Array, vertices: Uint32Array): void {
    const { vertexCount } = this;
    for (let corner = 0; corner < vertices.length; corner++) {
      const vertex = vertices[corner];
      if (vertex >= vertexCount) throw this.missing(vertex);
      if (!Number.isFinite(positions[3 * vertex] + positions[3 * vertex + 1] + positions[3 * vertex + 2])) {
        throw new SiltError(`vertex ${this.numbered(vertex)} has a coordinate that is not a finite number`);
      }
    }
  }

  private triangleCornersOf(counts: Uint32Array, vertices: Uint32Array, positions: Float32Array): Uint32Array {
    const triangleCorners = new NumberList(Uint32Array);
    triangleCorners.reserve(3 * this.triangleCount);
    for (let face = 0, first = 0; face < counts.length; first += counts[face++]) {
      const count = counts[face];
      const diagonal = (k: number): number => distance(positions, vertices[first + k], vertices[first + k + 2]);
      // A fan from the second corner splits a quad along its other diagonal.
      const start = count === 4 && this.rules.splitsShorterDiagonal && diagonal(1) < diagonal(0) ? 1 : 0;
      const corners: number[] = [];
      for (let k = 0; k < count; k++) corners.push(vertices[first + ((start + k) % count)]);
      for (const k of triangulate(corners, positions)) triangleCorners.push(first + ((start + k) % count));
    }
    return triangleCorners.trimmed();
  }

  private missing(vertex: number): SiltError {
    return new SiltError(`a face uses vertex ${this.numbered(vertex)}, but the file has ${this.vertexCount}`);
  }

  private numbered(vertex: number): number {
    return vertex + (this.rules.firstIndex ?? 0);
  }
}

function distance(points: Float32Array, a: number, b: number): number {
  const along = (axis: number): number => points[3 * a + axis] - points[3 * b + axis];
  return Math.hypot(along(0), along(1), along(2));
}
