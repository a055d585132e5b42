import type { ByteSource } from '../source';
import { decodeLeniently } from '../text';
import { unreadable } from './file';
import { Lines } from './lines';
import { endOfHeader, LONGEST_HEADER, readPlyHeader } from './ply-header';
import { cutShort } from './ply-values';

export interface PlyPointsSummary {
  particles: number;
  attributes: string[];
}

/** From the header alone, so that a file of any size is described at once. Absent if the file declares faces. */
export async function describePlyPoints(fileName: string, source: ByteSource): Promise<PlyPointsSummary | undefined> {
  const opening = await source.read(0, Math.min(source.size, LONGEST_HEADER));
  if (!/^\s*ply\s/i.test(decodeLeniently(opening.subarray(0, 64)))) return undefined;
  try {
    const { format, elements } = readPlyHeader(new Lines(decodeLeniently(opening)));
    const points = elements.find(({ name }) => name === 'vertex');
    if (!points || elements.some(({ name, count }) => count > 0 && ['face', 'tristrips'].includes(name)))
      return undefined;
    const rowBytes = points.properties.reduce((sum, { type, lengthType }) => sum + (lengthType ?? type).bytes, 0);
    if (format !== 'ascii' && endOfHeader(opening) + points.count * rowBytes > source.size) throw cutShort();
    return { particles: points.count, attributes: points.properties.map(({ name }) => name) };
  } catch (error) {
    throw unreadable(fileName, error);
  }
}
