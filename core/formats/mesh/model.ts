import { SiltError } from '../../errors';
import type { TriangleMesh } from '../../geometry/mesh';
import type { Piece } from '../../geometry/pieces';
import { fixed, IDENTITY } from './motion';

/** One animation. Time is in seconds from its start; before that and after its end, it holds. */
export interface Clip {
  name: string;
  duration: number;
  /** The pieces that exist at `time`, with their motion through the whole clip. */
  piecesFrom(time: number): Piece[];
  /** Warnings about parts of the animation that do not play. */
  warnings: string[];
}

/** What a reader finds in a file, in the file's own units and axes. */
export interface Model {
  /** The pieces while no clip plays. */
  stillPieces(): Piece[];
  clips: Clip[];
  /** Whether the file is a geometry cache, which has samples over time but no rest pose. */
  isCache?: boolean;
  /** The unit and up axis that the file declares, if its format has them. */
  metresPerUnit?: number;
  upAxis?: 'x' | 'y' | 'z';
}

export function modelOfMesh({ positions, ...faces }: TriangleMesh): Model {
  if (faces.indices.length === 0) throw new SiltError('it holds no faces');
  return { stillPieces: () => [{ ...faces, positions: fixed(positions), pose: IDENTITY }], clips: [] };
}
