// three.js has an FBX loader, but it needs a window, fetches textures, has no limits, keeps only four joints for each
// vertex, and misplaces a Maya rig whose joints are scaled.

import type { Animated } from '../../../../kernels/world';
import { OBJECT_NAME } from '../../../attributes/mesh';
import type { TriangleMesh } from '../../../geometry/mesh';
import type { Piece } from '../../../geometry/pieces';
import { morphed, skinned } from '../deform';
import { type LayerReader, withName } from '../layers';
import { checkPieceCount, checkTriangleCount, checkVertexCount, deformerCounter } from '../limits';
import { memoized } from '../memo';
import type { Model } from '../model';
import { chained, fixed } from '../motion';
import { placedPiece, skinnedPiece } from '../rigged-piece';
import { jointsOf, morphsOf } from './deformers';
import { type FbxObject, loadDocument, numberOf, sourcesOf } from './document';
import { buildGeometry, triangleCountOf, vertexCountOf } from './geometry';
import { geometricMatrix, worldMatrices } from './placement';
import { type FbxChannels, NO_CHANNELS, takesOf } from './take';

const CENTIMETRE = 0.01;

interface FbxInstance {
  model: FbxObject;
  geometry: FbxObject;
}

/** Every polygon mesh, and a clip for each take. */
export function readFbx(bytes: Uint8Array, layers: LayerReader): Model {
  const document = loadDocument(bytes);
  const placed = placedMeshes(document.objects);
  // Instances share a geometry, but each model has its own materials.
  const variantsOf = memoized((geometry: FbxObject) =>
    memoized((materials: string) => buildGeometry(geometry, JSON.parse(materials), layers)),
  );
  const meshOf = ({ model, geometry }: FbxInstance): TriangleMesh =>
    variantsOf(geometry)(JSON.stringify(sourcesOf(model, 'Material').map(({ name }) => name)));

  const piecesUnder = (channels: FbxChannels): Piece[] => {
    const worldOf = worldMatrices(channels);
    const count = deformerCounter();
    const locals = new Map<FbxObject, Animated<Float32Array>>();
    return placed.map(({ model, geometry }) => {
      const geometric = geometricMatrix(model);
      // Bones rest wherever the artist left them, so with no take a skin stays as it was modelled.
      const joints = channels === NO_CHANNELS ? [] : jointsOf(geometry, geometric, worldOf, count);
      const mesh = withName(meshOf({ model, geometry }), OBJECT_NAME, model.name);
      const local = locals.get(geometry) ?? morphed(mesh.positions, morphsOf(geometry, channels, count));
      locals.set(geometry, local);
      const world = chained(worldOf(model), fixed(geometric));
      return joints.length > 0
        ? skinnedPiece(mesh, skinned(local, joints, world), joints)
        : placedPiece(mesh, local, world);
    });
  };

  const clips = takesOf(document).map(({ name, duration, layerCount, channels }) => ({
    name,
    duration,
    piecesFrom: () => piecesUnder(channels),
    warnings:
      layerCount > 1
        ? [`Only the first of the clip's ${layerCount} layers plays: bake the animation when exporting.`]
        : [],
  }));
  return {
    stillPieces: () => piecesUnder(NO_CHANNELS),
    clips,
    metresPerUnit: CENTIMETRE * numberOf(document.settings, 'UnitScaleFactor', 1),
    upAxis: (['x', 'y', 'z'] as const)[numberOf(document.settings, 'UpAxis', 1)],
  };
}

function placedMeshes(objects: FbxObject[]): FbxInstance[] {
  const placed = objects
    .filter(({ type }) => type === 'Model')
    .flatMap((model) => sourcesOf(model, 'Geometry', 'Mesh').map((geometry) => ({ model, geometry })));
  checkPieceCount(placed.length);
  checkVertexCount(placed.reduce((sum, { geometry }) => sum + vertexCountOf(geometry), 0));
  const countOf = memoized(triangleCountOf);
  let triangles = 0;
  for (const { geometry } of placed) {
    triangles += countOf(geometry);
    checkTriangleCount(triangles);
  }
  return placed;
}
