import { EMPTY_SAMPLE } from './objects';
import type { ParticleFrame } from './particles';
import { plyBlocks } from './ply-writer';
import { joinBytes } from './records';

/** One frame as a binary PLY file with a vertex for each particle. */
export function encodePlyPoints(frame: ParticleFrame): Uint8Array {
  const blocks = plyBlocks(
    { name: '', kind: 'points', hasColors: true, attributes: [] },
    { ...EMPTY_SAMPLE, ...frame },
    [],
  );
  return joinBytes(Array.from(blocks, (block) => block.slice()));
}
