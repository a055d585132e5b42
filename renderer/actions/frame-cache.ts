import type { DrawData } from '../worker/messages';

const MOST_BYTES = 400e6;
const MOST_FRAMES = 300;

function bytesOf({ points, meshes }: DrawData): number {
  const arrays = [...points, ...meshes].flatMap(Object.values).filter(ArrayBuffer.isView);
  return [...new Set(arrays.map(({ buffer }) => buffer))].reduce((sum, { byteLength }) => sum + byteLength, 0);
}

/** Keeps the frames that were seen last, so that scrubbing and looping over them read nothing. */
export class FrameCache {
  private version = '';
  private frames = new Map<number, { drawData: Promise<DrawData | null>; bytes: number }>();

  /** A new `version` empties the cache. A frame that is not baked is not kept. */
  get(version: string, index: number, read: () => Promise<DrawData | null>): Promise<DrawData | null> {
    if (version !== this.version) [this.version, this.frames] = [version, new Map()];
    const { frames } = this;
    const entry = frames.get(index) ?? { drawData: read(), bytes: 0 };
    frames.delete(index);
    frames.set(index, entry);
    const settle = (drawData: DrawData | null): void => {
      if (drawData?.isBaked) entry.bytes = bytesOf(drawData);
      else frames.delete(index);
      let total = [...frames.values()].reduce((sum, { bytes }) => sum + bytes, 0);
      for (const [oldest, { bytes }] of frames) {
        if (total <= MOST_BYTES && frames.size <= MOST_FRAMES) break;
        frames.delete(oldest);
        total -= bytes;
      }
    };
    entry.drawData.then(settle, () => settle(null));
    return entry.drawData;
  }
}
