import type { Animated } from '../../../../kernels/world';
import { NORMAL, OBJECT_NAME } from '../../../attributes/mesh';
import { withAttribute } from '../../../attributes/table';
import type { Faces, Piece } from '../../../geometry/pieces';
import { vertexNormals } from '../../../geometry/vertex-normals';
import { ArchiveReader } from '../../alembic/archive-reader';
import { type LayerReader, withName } from '../layers';
import { checkTriangleCount, checkVertexCount } from '../limits';
import { memoized } from '../memo';
import type { Model } from '../model';
import { changing, fixed, poseOf } from '../motion';
import type { AlembicMesh } from './poly-mesh';
import { loadSurfaces } from './scene';

const CHANGING_FACES =
  'A mesh whose faces change from frame to frame keeps its shape at the time offset, except for an Emitter that emits once.';
const CHANGING_VISIBILITY = 'Objects that the file shows or hides part-way stay as they are at the time offset.';

/** Every visible mesh. The file's animation is its one clip, which starts at the first sample of anything that moves. */
export async function readAlembic(bytes: Uint8Array, layers: LayerReader): Promise<Model> {
  const read = async (offset: number, length: number): Promise<Uint8Array> => bytes.subarray(offset, offset + length);
  // The archive's messages start with the file's name, and a reader's are clauses about "it".
  const placed = await loadSurfaces(await ArchiveReader.open('it', { size: bytes.length, read }));
  const first = placed.reduce((least, { start }) => Math.min(least, start), Infinity);
  const last = placed.reduce((most, { end }) => Math.max(most, end), -Infinity);
  const start = last > first ? first : 0;
  const fromStart = <Value>({ at, moving }: Animated<Value>): Animated<Value> => ({
    moving,
    at: (time) => at(start + time),
  });

  const piecesFrom = (clipTime: number): Piece[] => {
    const time = start + clipTime;
    const shown = placed.filter(({ isVisibleAt }) => isVisibleAt(time));
    const someHaveNormals = shown.some(({ surface }) => surface.hasNormals);
    const shapesAt = (at: number, shapeOf: (surface: AlembicMesh) => Faces): ((surface: AlembicMesh) => Faces) => {
      checkVertexCount(shown.reduce((sum, { surface }) => sum + surface.vertexCountAt(at), 0));
      checkTriangleCount(shown.reduce((sum, { surface }) => sum + surface.triangleCountAt(at), 0));
      return memoized((surface: AlembicMesh) => {
        const shape = shapeOf(surface);
        // An Alembic mesh without normals is smooth, but joining it to one that has them would shade it flat.
        const shaded = someHaveNormals && !surface.hasNormals ? withSmoothNormals(shape, at) : shape;
        return { ...shaded, positions: fromStart(shape.positions) };
      });
    };
    const shapeOf = shapesAt(time, (surface) => surface.shapeAt(time, layers));
    const later = fromStart(changing((at) => shapesAt(at, (surface) => surface.driftingShapeAt(at, layers))));
    return shown.map(({ name, surface, world }) => ({
      ...withName(shapeOf(surface), OBJECT_NAME, name),
      pose: fromStart(poseOf(world)),
      ...(surface.changesFaces && { remadeAt: (at: number) => withName(later.at(at)(surface), OBJECT_NAME, name) }),
    }));
  };
  const stillPieces = (): Piece[] =>
    piecesFrom(0).map(({ remadeAt: _, ...piece }) => ({
      ...piece,
      positions: fixed(piece.positions.at(0)),
      pose: fixed(piece.pose.at(0)),
    }));

  const warnings = [
    placed.some(({ surface }) => surface.changesFaces) && CHANGING_FACES,
    placed.some(({ changesVisibility }) => changesVisibility) && CHANGING_VISIBILITY,
  ].filter((warning) => warning !== false);
  const clips = last > first ? [{ name: 'Animation', duration: last - first, piecesFrom, warnings }] : [];
  return { stillPieces, clips, isCache: true };
}

function withSmoothNormals(shape: Faces, time: number): Faces {
  const values = vertexNormals(shape.restPositions ?? shape.positions.at(time), shape.indices);
  return { ...shape, attributes: withAttribute(shape.attributes, { ...NORMAL, domain: 'point', values }) };
}
