// three.js has an FBX loader, but it needs a window, fetches textures, has no limits, keeps only four joints for each
// vertex, and misplaces a Maya rig whose joints are scaled.
import type { Piece } from '../../../geometry/pieces';
import { morphed } from '../deform';
import { checkPieceCount, checkTriangleCount, checkVertexCount, deformerCounter } from '../limits';
import { memoized } from '../memo';
import type { Model } from '../model';
import { chained, fixed } from '../motion';
import { riggedPiece } from '../rigged-piece';
import { jointsOf, morphsOf } from './deformers';
import { type FbxObject, loadDocument, numberOf, sourcesOf } from './document';
import { buildGeometry, triangleCountOf, vertexCountOf } from './geometry';
import { geometricMatrix, worldMatrices } from './placement';
import { type Channels, NO_CHANNELS, takesOf } from './take';

const CENTIMETRE = 0.01;

interface Placed {
  model: FbxObject;
  geometry: FbxObject;
}

/** Every polygon mesh, and a clip for each take. */
export function readFbx(bytes: Uint8Array): Model {
  const document = loadDocument(bytes);
  const placed = placedMeshes(document.objects);
  const geometryOf = memoized(buildGeometry);

  const piecesUnder = (channels: Channels): Piece[] => {
    const worldOf = worldMatrices(channels);
    const count = deformerCounter();
    const localOf = memoized((geometry: FbxObject) =>
      morphed(geometryOf(geometry).points, morphsOf(geometry, channels, count)),
    );
    return placed.map(({ model, geometry }) => {
      const geometric = geometricMatrix(model);
      // Bones rest wherever the artist left them, so with no take a skin stays as it was modelled.
      const joints = channels === NO_CHANNELS ? [] : jointsOf(geometry, geometric, worldOf, count);
      return riggedPiece(
        geometryOf(geometry).built,
        localOf(geometry),
        chained(worldOf(model), fixed(geometric)),
        joints,
      );
    });
  };

  const clips = takesOf(document).map(({ name, duration, layerCount, channels }) => ({
    name,
    duration,
    piecesFrom: () => piecesUnder(channels),
    caveats:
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

function placedMeshes(objects: FbxObject[]): Placed[] {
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
