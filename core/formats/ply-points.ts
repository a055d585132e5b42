import { EMPTY_SAMPLE } from './objects';
import type { ParticleFrame } from './particles';
import { encodePly } from './ply-writer';

/** One frame as a binary PLY file with a vertex for each particle. */
export function encodePlyPoints(frame: ParticleFrame): Uint8Array {
  return encodePly({ name: '', kind: 'points', hasColors: true, attributes: [] }, { ...EMPTY_SAMPLE, ...frame }, []);
}
