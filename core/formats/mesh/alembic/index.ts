import type { Animated } from '../../../../kernels/world';
import type { Piece } from '../../../geometry/pieces';
import { ArchiveReader } from '../../alembic/archive-reader';
import { checkTriangleCount, checkVertexCount } from '../limits';
import { memoized } from '../memo';
import type { Model } from '../model';
import { fixed, poseOf } from '../motion';
import { loadSurfaces } from './scene';
import type { Surface } from './surface';

const CHANGING_FACES = 'A mesh whose faces change from frame to frame keeps the shape that it has at the time offset.';
const BLINKING = 'Objects that the file shows or hides part-way stay as they are at the time offset.';

/** Every visible mesh. The file's animation is its one clip, which starts at the first sample of anything that moves. */
export async function readAlembic(bytes: Uint8Array): Promise<Model> {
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
    checkVertexCount(shown.reduce((sum, { surface }) => sum + surface.vertexCountAt(time), 0));
    checkTriangleCount(shown.reduce((sum, { surface }) => sum + surface.triangleCountAt(time), 0));
    const shapeOf = memoized((surface: Surface) => surface.shapeAt(time));
    return shown.map(({ surface, world }) => {
      const shape = shapeOf(surface);
      return { ...shape, positions: fromStart(shape.positions), pose: fromStart(poseOf(world)) };
    });
  };
  const stillPieces = (): Piece[] =>
    piecesFrom(0).map((piece) => ({
      ...piece,
      positions: fixed(piece.positions.at(0)),
      pose: fixed(piece.pose.at(0)),
    }));

  const caveats = [
    placed.some(({ surface }) => surface.changesFaces) && CHANGING_FACES,
    placed.some(({ blinks }) => blinks) && BLINKING,
  ].filter((caveat) => caveat !== false);
  const clips = last > first ? [{ name: 'Animation', duration: last - first, piecesFrom, caveats }] : [];
  return { stillPieces, clips, isCache: true };
}
