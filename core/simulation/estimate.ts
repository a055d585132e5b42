import { channelsOf } from '../../kernels/channels';
import { gpuBytesFor } from '../../kernels/memory';
import { bytesPerValue } from '../attributes/table';
import { bornUntil } from './births';
import type { Simulation } from './plan';

const ID_BYTES = 4;
/** A position and a velocity. */
const MOTION_BYTES = 24;

/** What a bake will take, known before it starts. */
export interface BakeEstimate {
  /** The most that can be alive at once. */
  particles: number;
  /** True if some of them may be killed or never born. */
  mayBeFewer: boolean;
  gpuBytes: number;
  diskBytes: number;
}

export function estimateBake(
  { plan: { world, emission, fps }, cloths, culled }: Simulation,
  frameCount: number,
): BakeEstimate {
  const countAt = (index: number): number => bornUntil(emission, index / fps) - culled;
  const vertices = cloths.reduce((sum, { vertexCount }) => sum + vertexCount, 0);
  const particleBytes = channelsOf(world).reduce(
    (sum, channel) => sum + bytesPerValue(channel),
    ID_BYTES + MOTION_BYTES,
  );
  let diskBytes = 0;
  for (let index = 0; index < frameCount; index++) {
    diskBytes += countAt(index) * particleBytes + vertices * MOTION_BYTES;
  }
  const particles = countAt(frameCount - 1);
  const mayBeFewer = particles > countAt(0) || world.fields.some(({ kind }) => kind === 'kill');
  return { particles, mayBeFewer, gpuBytes: gpuBytesFor(world, particles), diskBytes };
}
