import { SiltError } from '../../../errors';
import type { TriangleMesh } from '../../../geometry/mesh';
import { MeshBuilder } from '../builder';
import type { LayerReader } from '../layers';
import { checkVertexCount } from '../limits';
import type { FbxObject } from './document';
import { addLayers } from './layers';
import { arrayOf, type FbxRecord, packedArrayOf } from './record';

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

/** `materials` are the names of its model's material slots. */
export function buildGeometry({ record }: FbxObject, materials: string[], layers: LayerReader): TriangleMesh {
  const mesh = new MeshBuilder(layers, { splitsShorterDiagonal: true });
  mesh.addVertices(arrayOf(record, 'Vertices'));
  forEachPolygon(record, (corners) => mesh.addPolygon(corners));
  addLayers(mesh, record, materials);
  return mesh.finish();
}

/** The last corner of each polygon is stored as its complement, -1 - index. */
function forEachPolygon(record: FbxRecord, visit: (corners: number[]) => void): void {
  const stored = arrayOf(record, 'PolygonVertexIndex');
  let corners: number[] = [];
  for (let i = 0; i < stored.length; i++) {
    corners.push(stored[i] < 0 ? -1 - stored[i] : stored[i]);
    if (stored[i] >= 0) continue;
    visit(corners);
    corners = [];
  }
  if (corners.length > 0) throw new SiltError('the last face of a mesh is never closed');
}
