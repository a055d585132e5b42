import type { Substance } from '../worker/messages';

const MOST_BYTES = 400e6;
const MOST_FRAMES = 300;

function bytesOf({ grains, skins }: Substance): number {
  const arrays = [...grains, ...skins].flatMap(Object.values).filter(ArrayBuffer.isView);
  return [...new Set(arrays.map(({ buffer }) => buffer))].reduce((sum, { byteLength }) => sum + byteLength, 0);
}

/** Keeps the frames that were seen last, so that scrubbing and looping over them read nothing. */
export class Shelf {
  private edition = '';
  private frames = new Map<number, { substance: Promise<Substance | null>; bytes: number }>();

  /** Another `edition` clears the shelf. A frame that is not baked is not kept. */
  get(edition: string, index: number, read: () => Promise<Substance | null>): Promise<Substance | null> {
    if (edition !== this.edition) [this.edition, this.frames] = [edition, new Map()];
    const { frames } = this;
    const entry = frames.get(index) ?? { substance: read(), bytes: 0 };
    frames.delete(index);
    frames.set(index, entry);
    const shelve = (substance: Substance | null): void => {
      if (substance?.isBaked) entry.bytes = bytesOf(substance);
      else frames.delete(index);
      let total = [...frames.values()].reduce((sum, { bytes }) => sum + bytes, 0);
      for (const [oldest, { bytes }] of frames) {
        if (total <= MOST_BYTES && frames.size <= MOST_FRAMES) break;
        frames.delete(oldest);
        total -= bytes;
      }
    };
    entry.substance.then(shelve, () => shelve(null));
    return entry.substance;
  }
}
