import { type Document, type Node, Primitive } from '@gltf-transform/core';
import { SiltError } from '../../../errors';
import type { TriangleMesh } from '../../../geometry/mesh';
import type { ReadSibling } from '..';
import { MeshBuilder } from '../builder';
import { checkTriangleCount, checkVertexCount } from '../limits';
import { loadDocument } from './document';
import { instanceCount, instanceMatrices, posedVertices } from './pose';

const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;

interface Part {
  node: Node;
  primitive: Primitive;
  vertexCount: number;
  triangleCount: number;
}

/** The default scene in its default pose, as one mesh. */
export async function readGltf(bytes: Uint8Array, readSibling: ReadSibling): Promise<TriangleMesh> {
  const parts = sceneNodes(await loadDocument(bytes, readSibling)).flatMap(partsOf);
  checkTriangleCount(parts.reduce((sum, part) => sum + part.triangleCount * instanceCount(part.node), 0));
  checkVertexCount(parts.reduce((sum, part) => sum + part.vertexCount * instanceCount(part.node), 0));
  const mesh = new MeshBuilder();
  for (const part of parts) addPart(part, mesh);
  return mesh.finish();
}

function sceneNodes(document: Document): Node[] {
  const root = document.getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes().at(0);
  if (!scene) return root.listNodes();
  const nodes: Node[] = [];
  scene.traverse((node) => nodes.push(node));
  return nodes;
}

function partsOf(node: Node): Part[] {
  return (node.getMesh()?.listPrimitives() ?? []).flatMap((primitive) => {
    const mode = primitive.getMode();
    const position = primitive.getAttribute('POSITION');
    if (!position || ![TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN].includes(mode)) return [];
    if (position.getType() !== 'VEC3') throw new SiltError('its positions do not have three coordinates');
    const cornerCount = (primitive.getIndices() ?? position).getCount();
    const triangleCount = mode === TRIANGLES ? cornerCount / 3 : cornerCount - 2;
    if (!Number.isInteger(triangleCount)) throw new SiltError(`${cornerCount} corners do not make whole triangles`);
    return triangleCount > 0 ? [{ node, primitive, vertexCount: position.getCount(), triangleCount }] : [];
  });
}

function addPart({ node, primitive, vertexCount, triangleCount }: Part, mesh: MeshBuilder): void {
  const indices = primitive.getIndices()?.getArray();
  for (const matrix of instanceMatrices(node)) {
    const first = mesh.vertexCount;
    const vertexAt = (corner: number): number => {
      const vertex = indices ? indices[corner] : corner;
      if (vertex >= 0 && vertex < vertexCount) return first + vertex;
      throw new SiltError(`a face uses vertex ${vertex}, but its mesh has ${vertexCount}`);
    };
    const mirrored = posedVertices(node, primitive, matrix, ({ x, y, z }) => mesh.addVertex(x, y, z));
    for (let triangle = 0; triangle < triangleCount; triangle++) {
      const corners = cornersOf(primitive.getMode(), triangle).map(vertexAt);
      mesh.addPolygon(mirrored ? corners.reverse() : corners);
    }
  }
}

function cornersOf(mode: number, triangle: number): number[] {
  if (mode === TRIANGLES) return [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
  if (mode === TRIANGLE_FAN) return [0, triangle + 1, triangle + 2];
  const odd = triangle % 2;
  return [triangle + odd, triangle + 1 - odd, triangle + 2];
}
