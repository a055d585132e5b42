import { SiltError } from '../../../errors';
import { packColor, UNPAINTED } from '../../../geometry/color';
import { type BuiltMesh, MeshBuilder } from '../builder';
import { checkVertexCount } from '../limits';
import type { FbxObject } from './document';
import { arrayOf, childOf, type FbxRecord, fieldOf, packedArrayOf } from './record';

export interface Geometry {
  /** Every control point, whether a face uses it or not, since deformers count them all. */
  points: Float32Array;
  built: BuiltMesh;
}

type ColorAt = (vertex: number, corner: number, polygon: number) => number;

export function vertexCountOf({ record }: FbxObject): number {
  const count = packedArrayOf(record, 'Vertices').length / 3;
  if (!Number.isInteger(count)) throw new SiltError('the vertices of a mesh do not have three coordinates each');
  return count;
}

export function triangleCountOf({ record }: FbxObject): number {
  checkVertexCount(packedArrayOf(record, 'PolygonVertexIndex').length);
  let count = 0;
  forEachPolygon(record, (corners) => {
    count += Math.max(corners.length - 2, 0);
  });
  return count;
}

export function buildGeometry({ record }: FbxObject): Geometry {
  const points = Float32Array.from(arrayOf(record, 'Vertices'));
  const mesh = new MeshBuilder();
  mesh.addVertices(points);
  const colorAt = colorsOf(childOf(record, 'LayerElementColor'));
  let polygon = 0;
  forEachPolygon(record, (corners, first) => {
    const colors = colorAt && corners.map((vertex, i) => colorAt(vertex, first + i, polygon));
    polygon++;
    if (corners.length < 3) return;
    // A fan from the second corner splits a bent quad along its other diagonal.
    if (corners.length === 4 && distance(points, corners[1], corners[3]) < distance(points, corners[0], corners[2])) {
      for (const list of [corners, colors ?? []]) list.push(...list.splice(0, 1));
    }
    mesh.addPolygon(corners, colors);
  });
  return { points, built: mesh.finishPiece() };
}

/** The last corner of each polygon is stored as its complement, -1 - index. */
function forEachPolygon(record: FbxRecord, visit: (corners: number[], firstCorner: number) => void): void {
  const stored = arrayOf(record, 'PolygonVertexIndex');
  let corners: number[] = [];
  for (let i = 0; i < stored.length; i++) {
    corners.push(stored[i] < 0 ? -1 - stored[i] : stored[i]);
    if (stored[i] >= 0) continue;
    visit(corners, i + 1 - corners.length);
    corners = [];
  }
  if (corners.length > 0) throw new SiltError('the last face of a mesh is never closed');
}

function distance(points: Float32Array, a: number, b: number): number {
  return Math.hypot(...[0, 1, 2].map((axis) => points[3 * a + axis] - points[3 * b + axis]));
}

function colorsOf(layer: FbxRecord | undefined): ColorAt | undefined {
  const rgba = arrayOf(layer, 'Colors');
  if (rgba.length === 0) return undefined;
  const mapping = String(fieldOf(layer, 'MappingInformationType'));
  const isIndexed = fieldOf(layer, 'ReferenceInformationType') !== 'Direct' && childOf(layer, 'ColorIndex');
  const indices = isIndexed ? arrayOf(layer, 'ColorIndex') : undefined;
  return (vertex, corner, polygon) => {
    const byMapping = mapping === 'ByPolygonVertex' ? corner : mapping === 'ByPolygon' ? polygon : vertex;
    const entry = mapping === 'AllSame' ? 0 : byMapping;
    // An index of -1 marks a corner that was never painted.
    const at = 4 * (indices ? indices[entry] : entry);
    return at >= 0 && at < rgba.length ? packColor(rgba[at], rgba[at + 1], rgba[at + 2]) : UNPAINTED;
  };
}
