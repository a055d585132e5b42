/** What a frame's cache entry holds: the particles, the vertices of cloth, and the box around the particles. */
import type { SolverFrame } from '../../kernels/solver';
import { DERIVED_ATTRIBUTES } from '../attributes/derived';
import { boxOf } from '../formats/arrays';
import {
  type Losses,
  type ParticleInfo,
  packParticleSet,
  particleInfoOf,
  unpackParticleSet,
  viewOf,
} from './particle-format';
import type { EntryContent } from './parts';

/** What the solver decides. Derived attributes are added on reading. */
export interface StoredFrame extends SolverFrame, Losses {}

const BOX_BYTES = 24;

export function packFrame(frame: StoredFrame): EntryContent<ArrayBufferView> {
  const attributes = frame.attributes.filter(({ name }) => !DERIVED_ATTRIBUTES.some((each) => each.name === name));
  return packParticleSet({ ...frame, attributes }, frame, [
    ['cloth/positions', frame.cloth.positions],
    ['cloth/velocities', frame.cloth.velocities],
    // Every export needs the box, and would otherwise work it out again.
    ['box', new Float32Array(boxOf(frame.positions, Infinity))],
  ]);
}

/** The directory's information, or null unless the parts have the lengths of a frame's. */
export function frameInfoOf(content: EntryContent<{ byteLength: number }>): ParticleInfo | null {
  const lengthOf = (part: string): number => content.parts.get(part)?.byteLength ?? Number.NaN;
  const hasCloth =
    lengthOf('cloth/positions') % 12 === 0 && lengthOf('cloth/positions') === lengthOf('cloth/velocities');
  return hasCloth && lengthOf('ids') >= 0 && lengthOf('box') === BOX_BYTES ? particleInfoOf(content) : null;
}

export function unpackFrame(content: EntryContent<Uint8Array>): StoredFrame | null {
  const info = frameInfoOf(content);
  return info && frameOf(info, content.parts);
}

/** The arrays are views of the parts, and those whose parts were not read are empty. */
export function frameOf(info: ParticleInfo, parts: ReadonlyMap<string, Uint8Array>): StoredFrame {
  return {
    culled: info.culled,
    crushed: info.crushed,
    ...unpackParticleSet(info, parts),
    cloth: {
      positions: viewOf(parts.get('cloth/positions'), 'float32'),
      velocities: viewOf(parts.get('cloth/velocities'), 'float32'),
    },
  };
}
