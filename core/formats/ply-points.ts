import type { ParticleSet } from '../attributes/particles';
import { EMPTY_SAMPLE } from './objects';
import { plyBlocks } from './ply-writer';
import { joinBytes } from './records';

/** One frame as a binary PLY file with a vertex for each particle. */
export function encodePlyPoints(points: ParticleSet): Uint8Array {
  const blocks = plyBlocks(
    { name: '', kind: 'points', attributes: points.attributes },
    { ...EMPTY_SAMPLE, ...points },
    [],
  );
  return joinBytes(Array.from(blocks, (block) => block.slice()));
}
