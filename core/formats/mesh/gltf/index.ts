import type { Document, Node, Primitive } from '@gltf-transform/core';
import type { Piece } from '../../../geometry/pieces';
import type { ReadSibling } from '..';
import type { LayerReader } from '../layers';
import { checkPieceCount, checkTriangleCount, checkVertexCount } from '../limits';
import { printable } from '../lines';
import type { Clip, Model } from '../model';
import { channelsOf, type GltfChannels, NO_CHANNELS, rangeOf } from './channels';
import { loadDocument } from './document';
import { instanceCount } from './instances';
import { triangleCountOf, vertexCountOf } from './primitive';
import { GltfRig } from './rig';

/** The default scene, and a clip for each animation. */
export async function readGltf(bytes: Uint8Array, layers: LayerReader, readSibling: ReadSibling): Promise<Model> {
  const document = await loadDocument(bytes, readSibling);
  const placed = placedPrimitives(document);
  const piecesUnder = (channels: GltfChannels): Piece[] => {
    const rig = new GltfRig(channels, layers);
    return placed.map(([node, primitive]) => rig.pieceOf(node, primitive));
  };
  const clips = document
    .getRoot()
    .listAnimations()
    .map((animation): Clip => {
      const { start, end } = rangeOf(animation);
      return {
        name: printable(`${animation.getName() ?? ''}`) || 'Animation',
        duration: end - start,
        piecesFrom: () => piecesUnder(channelsOf(animation)),
        warnings: [],
      };
    });
  return { stillPieces: () => piecesUnder(NO_CHANNELS), clips };
}

function placedPrimitives(document: Document): [Node, Primitive][] {
  const placed: [Node, Primitive][] = [];
  let [pieces, triangles, vertices] = [0, 0, 0];
  for (const node of sceneNodes(document)) {
    const copies = instanceCount(node);
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      if (triangleCountOf(primitive) === 0) continue;
      pieces += copies;
      triangles += copies * triangleCountOf(primitive);
      vertices += copies * vertexCountOf(primitive);
      checkTriangleCount(triangles);
      checkVertexCount(vertices);
      checkPieceCount(pieces);
      placed.push([node, primitive]);
    }
  }
  return placed;
}

function sceneNodes(document: Document): Node[] {
  const root = document.getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes().at(0);
  if (!scene) return root.listNodes();
  const nodes: Node[] = [];
  scene.traverse((node) => nodes.push(node));
  return nodes;
}
