import type { Animated } from '../../../kernels/world';
import { messageOf, SiltError } from '../../errors';
import type { TriangleMesh } from '../../geometry/mesh';
import { type Faces, meshAt, type Piece } from '../../geometry/pieces';
import { listed, rounded } from '../../wording';
import { GARBLED } from '../text';
import { clipFor } from './clips';
import { quoted } from './lines';
import type { Clip, Model } from './model';

/** Words what a reader threw as one sentence. */
export function unreadable(fileName: string, error: unknown): Error {
  if (error instanceof Error && error.name === 'AbortError') return error;
  const cause = messageOf(error)
    .replace(/\s+/g, ' ')
    .replace(/[. ]+$/, '');
  const clause = error instanceof SiltError ? cause : `it is damaged (${cause})`;
  return new SiltError(`Cannot read ${fileName}: ${clause}.`, { cause: error });
}

/** An opened file of any format. Every vertex that it gives out is finite and belongs to a triangle. */
export class MeshFile {
  constructor(
    readonly name: string,
    readonly model: Model,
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

  get warnings(): string[] {
    const isGarbled = this.model.clips.some(({ name }) => name.includes(GARBLED));
    return isGarbled ? ["A clip's name is not in UTF-8, so choose it by its number."] : [];
  }

  /** The pieces that exist `time` seconds into a clip, or with no clip those at rest. */
  piecesFrom(clip: Clip | undefined, time: number): Piece[] {
    const pieces = this.worded(() => {
      const found = (clip ? clip.piecesFrom(time) : this.model.stillPieces()).filter(
        ({ indices }) => indices.length > 0,
      );
      if (found.length === 0) throw new SiltError(`it holds no faces${clip ? ` at ${rounded(time)} s` : ''}`);
      return found;
    });
    const sound = (faces: Faces): Faces => ({ ...faces, positions: this.checked(faces.positions) });
    return pieces.map(({ pose, remadeAt, ...faces }) => ({
      ...sound(faces),
      pose: this.checked(pose),
      ...(remadeAt && { remadeAt: (later: number) => sound(this.worded(() => remadeAt(later))) }),
    }));
  }

  meshAt(clip: Clip | undefined, time: number): TriangleMesh {
    const mesh = meshAt(this.piecesFrom(clip, time), time);
    this.worded(() => checkFinite(mesh.positions));
    return mesh;
  }

  /** Animation is worked out only when it is asked for, so damage in it shows then. */
  private checked<Value extends ArrayLike<number>>({ at, moving }: Animated<Value>): Animated<Value> {
    if (moving) return { moving, at: (time) => this.worded(() => checkFinite(at(time))) };
    this.worded(() => checkFinite(at(0)));
    return { moving, at };
  }

  private worded<Value>(read: () => Value): Value {
    try {
      return read();
    } catch (error) {
      throw unreadable(this.name, error);
    }
  }
}

function checkFinite<Value extends ArrayLike<number>>(values: Value): Value {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]))
      throw new SiltError('it places a vertex at a position that is not a finite number');
  }
  return values;
}
