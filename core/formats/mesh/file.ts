import type { Animated } from '../../../kernels/world';
import { messageOf, SiltError } from '../../errors';
import { type TriangleMesh, usedVerticesOf } from '../../geometry/mesh';
import { type Faces, meshAt, type Piece } from '../../geometry/pieces';
import { listed, rounded } from '../../wording';
import { GARBLED } from '../text';
import { clipFor } from './clips';
import { areFinite } from './layers';
import { quoted } from './lines';
import type { Clip, Model } from './model';
import { fixed } from './motion';

/** Turns what a reader threw into one sentence that names the file. */
export function unreadable(fileName: string, error: unknown): Error {
  if (error instanceof Error && error.name === 'AbortError') return error;
  const cause = messageOf(error)
    .replace(/\s+/g, ' ')
    .replace(/[. ]+$/, '');
  const clause = error instanceof SiltError ? cause : `it is damaged (${cause})`;
  return new SiltError(`Cannot read ${fileName}: ${clause}.`, { cause: error });
}

/** An opened file of any format. Every vertex that it gives out is finite. */
export class MeshFile {
  constructor(
    readonly name: string,
    readonly model: Model,
    private readonly layerWarnings: ReadonlySet<string>,
  ) {}

  /** `choice` is a clip's name, its number from 1, "none", or else empty or "auto" for what the file does by itself. */
  findClip(choice: string): Clip | undefined {
    const clip = clipFor(this.model, choice);
    if (clip !== undefined) return clip ?? undefined;
    const others = this.model.clips.length > 0 ? `its clips are ${this.listClips()}` : 'it is not animated';
    throw new SiltError(`${this.name} has no clip ${quoted(choice)}: ${others}.`);
  }

  /** As in: 1 Survey, 2 Walk, 3 Run. */
  listClips(): string {
    return listed(this.model.clips.map(({ name }, index) => `${index + 1} ${name}`));
  }

  /** Complete only once pieces have been asked for, since most formats are decoded then. */
  get warnings(): string[] {
    const isGarbled = this.model.clips.some(({ name }) => name.includes(GARBLED));
    return [
      ...this.layerWarnings,
      ...(isGarbled ? ["A clip's name is not in UTF-8, so choose it by its number."] : []),
    ];
  }

  /** The pieces that exist `time` seconds into a clip, or with no clip those at rest. */
  piecesFrom(clip: Clip | undefined, time: number): Piece[] {
    const pieces = this.explained(() => {
      const found = (clip ? clip.piecesFrom(time) : this.model.stillPieces()).filter(
        ({ indices }) => indices.length > 0,
      );
      if (found.length === 0) throw new SiltError(`it holds no faces${clip ? ` at ${rounded(time)} s` : ''}`);
      return found;
    });
    const checkedFaces = (faces: Faces): Faces => ({
      ...faces,
      positions: this.checked(faces.positions, (positions) => finitePositions({ positions, indices: faces.indices })),
    });
    return pieces.map(({ pose, remadeAt, ...faces }) => ({
      ...checkedFaces(faces),
      pose: this.checked(pose, checkFinite),
      ...(remadeAt && { remadeAt: (later: number) => checkedFaces(this.explained(() => remadeAt(later))) }),
    }));
  }

  meshAt(clip: Clip | undefined, time: number): TriangleMesh {
    const mesh = meshAt(this.piecesFrom(clip, time), time);
    return { ...mesh, positions: this.explained(() => finitePositions(mesh)) };
  }

  /** Animation is worked out only when it is asked for, so damage in it shows then. */
  private checked<Value>({ at, moving }: Animated<Value>, check: (value: Value) => Value): Animated<Value> {
    const checkedAt = (time: number): Value => this.explained(() => check(at(time)));
    return moving ? { moving, at: checkedAt } : fixed(checkedAt(0));
  }

  private explained<Value>(read: () => Value): Value {
    try {
      return read();
    } catch (error) {
      throw unreadable(this.name, error);
    }
  }
}

function checkFinite<Value extends ArrayLike<number>>(values: Value): Value {
  if (!areFinite(values)) throw new SiltError('it places a vertex at a position that is not a finite number');
  return values;
}

/** A loose vertex decides nothing, so one that is not finite is put at the origin. */
function finitePositions(mesh: TriangleMesh): Float32Array {
  if (areFinite(mesh.positions)) return mesh.positions;
  const used = usedVerticesOf(mesh);
  return checkFinite(mesh.positions.map((value, i) => (Number.isFinite(value) || used[Math.floor(i / 3)] ? value : 0)));
}
